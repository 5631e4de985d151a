/** The file as a whole cannot be used. The message says why, in words for the user. */
export class UnreadableFileError extends Error {
  override name = 'UnreadableFileError';
}

/** One statement cannot be parsed. The rest of the file still can. */
export class StepSyntaxError extends Error {
  override name = 'StepSyntaxError';
}
