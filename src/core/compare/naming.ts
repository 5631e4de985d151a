/** What the two models are called in sentences. */
export interface Naming {
  first: string;
  firstFile: string;
  second: string;
  secondModel: string;
  secondFile: string;
}

/** For a command that is given two files. */
export const BY_ORDER: Naming = {
  first: 'the first',
  firstFile: 'the first file',
  second: 'the second',
  secondModel: 'the second model',
  secondFile: 'the second file',
};

/** For one model among several. */
export const BY_ROLE: Naming = {
  first: 'the reference',
  firstFile: 'the reference',
  second: 'this one',
  secondModel: 'this model',
  secondFile: 'this file',
};
