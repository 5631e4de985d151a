export const LESSON_IDS = [
  'columns',
  'deriving-u',
  'mirrors',
  'scale',
  'chains',
  'offsets',
  'map',
  'viewers',
];
