export const LESSON_IDS = [
  'placements',
  'columns',
  'deriving-u',
  'mirrors',
  'scale',
  'chains',
  'offsets',
  'map',
  'viewers',
  'misplaced',
];
