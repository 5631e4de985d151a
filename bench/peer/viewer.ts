// The smallest web-ifc-three viewer: parse the dropped files, and draw them once.
import { Box3, HemisphereLight, PerspectiveCamera, Scene, Sphere, WebGLRenderer } from 'three';
import type { IfcAPI } from 'web-ifc';
import { IFCLoader } from 'web-ifc-three/IFCLoader.js';
import wasmUrl from 'web-ifc/web-ifc.wasm?url';

const { ifcManager } = new IFCLoader();

async function show(files: File[]): Promise<void> {
  await (ifcManager.ifcAPI as unknown as IfcAPI).Init(() => wasmUrl, true);
  const scene = new Scene().add(new HemisphereLight());
  for (const file of files)
    scene.add(await ifcManager.parse(new Uint8Array(await file.arrayBuffer()) as unknown as ArrayBuffer));
  const { center, radius } = new Box3().setFromObject(scene).getBoundingSphere(new Sphere());
  const camera = new PerspectiveCamera(40, 1, radius / 10, radius * 10);
  camera.position.copy(center).addScalar(radius * 1.6);
  camera.lookAt(center);
  const renderer = new WebGLRenderer({ antialias: true });
  renderer.setSize(730, 760);
  renderer.render(scene, camera);
  document.body.append(renderer.domElement);
}

addEventListener('drop', ({ dataTransfer }) => void show([...dataTransfer!.files]));
