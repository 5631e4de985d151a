import fc from 'fast-check';

fc.configureGlobal({ seed: 10303, numRuns: 200 });
