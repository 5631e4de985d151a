/** One for each model, in the app and in reports. They differ from each other in both themes, and from the selection. */
export const MODEL_COLOURS: readonly string[] = [
  '#8d99ae',
  '#e0a030',
  '#2aa198',
  '#b57edc',
  '#d9738c',
  '#86a83a',
  '#b07d56',
  '#56b4e9',
  '#d7c84a',
  '#7a7fd1',
];
