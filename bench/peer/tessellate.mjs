// Opens each file with web-ifc and has it make every mesh, as a program must before it can compare shapes.
import { readFileSync } from 'node:fs';
import { IfcAPI } from 'web-ifc';

const api = new IfcAPI();
await api.Init();
for (const path of process.argv.slice(2)) {
  const model = api.OpenModel(readFileSync(path));
  if (model < 0) process.exit(2);
  api.StreamAllMeshes(model, () => undefined);
  api.CloseModel(model);
}
