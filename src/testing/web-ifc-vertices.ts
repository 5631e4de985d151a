import { Matrix4, Vector3 } from 'three';
import { GEOM_TRIANGLES, IfcAPI, LogLevel } from 'web-ifc';

let shared: Promise<IfcAPI> | undefined;

async function start() {
  const api = new IfcAPI();
  await api.Init(undefined, true);
  api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
  return api;
}

/** By element: the vertices that web-ifc alone makes of these bytes, in metres with Z up. None if it cannot open them. */
export async function webIfcVertices(bytes: Uint8Array) {
  const api = await (shared ??= start());
  const found = new Map<number, Vector3[]>();
  let model = -1;
  try {
    model = api.OpenModel(bytes);
  } catch {
    shared = undefined;
  }
  if (model < 0) return found;
  api.StreamAllMeshes(model, ({ expressID, geometries }) => {
    const vertices: Vector3[] = [];
    for (let at = 0; at < geometries.size(); at++) {
      const { geomType, geometryExpressID, flatTransformation } = geometries.get(at);
      if (geomType !== GEOM_TRIANGLES) continue;
      const geometry = api.GetGeometry(model, geometryExpressID);
      const matrix = new Matrix4()
        .makeRotationX(Math.PI / 2)
        .multiply(new Matrix4().fromArray(flatTransformation));
      const data = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
      for (let index = 0; index < data.length; index += 6)
        vertices.push(new Vector3().fromArray(data, index).applyMatrix4(matrix));
      geometry.delete();
    }
    if (vertices.length > 0) found.set(expressID, vertices);
  });
  api.CloseModel(model);
  return found;
}
