// The least that a program built on web-ifc does before it can look at a file.
import { readFileSync } from 'node:fs';
import { IfcAPI } from 'web-ifc';

const api = new IfcAPI();
await api.Init();
if (api.OpenModel(readFileSync(process.argv[2])) < 0) process.exit(2);
