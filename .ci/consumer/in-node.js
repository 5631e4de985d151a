import { readFileSync } from 'node:fs';
import { report } from './use.js';

console.log(await report(readFileSync('model.ifc')));
