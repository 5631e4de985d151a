import { expose } from 'comlink';
import { Documents } from './documents.ts';

expose(new Documents());
