import {
  Box3,
  MathUtils,
  OrthographicCamera,
  PerspectiveCamera,
  Quaternion,
  Ray,
  Raycaster,
  Sphere,
  Vector2,
  Vector3,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Triple } from '../../core/geometry/vectors.ts';
import { prefersReducedMotion } from '../ui/theme.ts';
import { Hull } from './hull.ts';

/** A view that does not depend on the window: what it looks at, from where, and how much is in sight. */
export interface Pose {
  target: Triple;
  /** From the target towards the camera. */
  direction: Triple;
  /** Half the height in sight at the target. */
  radius: number;
}

const FLIGHT_MS = 400;
export const FIELD_OF_VIEW = 28;
const SLOPE = Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2));
const FROM_ABOVE: Triple = [0, 0, 1];
export const FROM_THE_FRONT: Triple = [0.42, -0.77, 0.48];
/** For shapes that lie in the XY plane, so that a letter can be read. */
export const FROM_HIGH_UP: Triple = [0.19, -0.55, 0.81];

export const cornersOf = ({ min, max }: Box3): Vector3[] =>
  [0, 1, 2, 3, 4, 5, 6, 7].map(
    (bits) => new Vector3(bits & 1 ? max.x : min.x, bits & 2 ? max.y : min.y, bits & 4 ? max.z : min.z),
  );

const pointsOf = (box: Box3): Vector3[] =>
  box instanceof Hull ? box.points.map((point) => point.clone()) : cornersOf(box);

/**
 * The one camera of a stage: orthographic from above, or orbiting with Z up. It lives outside React and WebGL,
 * so the picture and the labels over it both follow it. All its numbers are float64.
 */
export class Rig {
  readonly camera: OrthographicCamera | PerspectiveCamera;
  readonly target = new Vector3();
  /** Of one pane, in CSS pixels. */
  readonly size = new Vector2();
  private pivot: Vector3 | null = null;
  private seesPivot = false;
  private readonly settledTurn = new Quaternion();
  private onSettle: ((pose: Pose) => void) | null = null;
  /** The box last fitted. It is fitted again on resizing, until the user takes over. */
  private fitted: Box3 | null = null;
  private reach = 1;
  private revision = 0;
  private readonly listeners = new Set<() => void>();

  constructor(
    readonly planar: boolean,
    direction: Triple = FROM_THE_FRONT,
  ) {
    this.camera = planar ? new OrthographicCamera() : new PerspectiveCamera(FIELD_OF_VIEW);
    if (!planar) this.camera.up.set(0, 0, 1);
    this.setPose({ target: [0, 0, 0], direction, radius: 4 });
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  getRevision = (): number => this.revision;

  /** Calls back each time the user has finished moving the camera. */
  whenSettled(listener: (pose: Pose) => void): () => void {
    this.onSettle = listener;
    return () => (this.onSettle = null);
  }

  get radius(): number {
    return this.planar ? 1 / this.camera.zoom : this.camera.position.distanceTo(this.target) * SLOPE;
  }

  /** Whether the camera is still where the last fit put it. */
  get isFitted(): boolean {
    return this.fitted !== null;
  }

  /** The length of a pixel at a distance from the camera. */
  pixelAt(distance: number): number {
    return this.planar ? this.unitsPerPixel : (2 * distance * SLOPE) / (this.size.y || 400);
  }

  get unitsPerPixel(): number {
    return (2 * this.radius) / (this.size.y || 400);
  }

  get pose(): Pose {
    return {
      target: this.target.toArray(),
      direction: this.camera.position.clone().sub(this.target).normalize().toArray(),
      radius: this.radius,
    };
  }

  setPose({ target, direction, radius }: Pose): void {
    const size = MathUtils.clamp(radius, 1e-6, 1e16);
    const towards = new Vector3(...(this.planar ? FROM_ABOVE : direction));
    if (towards.lengthSq() === 0) towards.set(...FROM_THE_FRONT);
    this.target.set(...target);
    this.camera.position.copy(this.target).add(towards.setLength(size / SLOPE));
    if (this.planar) this.camera.zoom = 1 / size;
    this.camera.lookAt(this.target);
    this.fitted = null;
    this.changed();
  }

  /** Fills the pane with the box, less a margin for labels. */
  fit(box: Box3): void {
    const { center, radius: reach } = box.getBoundingSphere(new Sphere());
    if (box.isEmpty() || !Number.isFinite(reach + center.length())) return;
    const { direction } = this.pose;
    const toCamera = this.camera.quaternion.clone().invert();
    const aspect = this.size.x / this.size.y || 1;
    const points = pointsOf(box).map((point) => point.sub(center).applyQuaternion(toCamera));
    const middle = new Box3().setFromPoints(points).getCenter(new Vector3()).setZ(0);
    const needed = points.map((point) => {
      const { x, y, z } = point.sub(middle);
      return Math.max(Math.abs(x) / aspect, Math.abs(y)) + (this.planar ? 0 : z * SLOPE);
    });
    this.reach = Math.max(this.reach, reach);
    this.setPose({
      target: middle.applyQuaternion(this.camera.quaternion).add(center).toArray(),
      direction,
      radius: Math.max(...needed) * (box instanceof Hull ? 1.17 : this.planar ? 1.25 : 1.07) || 1,
    });
    this.fitted = box.clone();
  }

  /** The same as `fit`, but it glides there, so that the user keeps their bearings. */
  flyTo(box: Box3, direction = this.pose.direction): void {
    const from = this.pose;
    this.setPose({ ...from, direction });
    this.fit(box);
    const to = this.pose;
    if (prefersReducedMotion()) return;
    const began = performance.now();
    let expected = this.revision;
    const glide = (): void => {
      // Anything else that moves the camera ends the flight.
      if (this.revision !== expected) return;
      const part = MathUtils.smoothstep(performance.now() - began, 0, FLIGHT_MS);
      const target = new Vector3(...from.target).lerp(new Vector3(...to.target), part).toArray();
      this.setPose({
        target,
        direction: new Vector3(...from.direction).lerp(new Vector3(...to.direction), part).toArray(),
        radius: from.radius * (to.radius / from.radius) ** part,
      });
      if (part === 1) return this.fit(box);
      expected = this.revision;
      requestAnimationFrame(glide);
    };
    glide();
  }

  /** Whether the box is roughly in sight, and more than a speck. */
  shows(box: Box3): boolean {
    const inSight = pointsOf(box)
      .map((corner) => corner.project(this.camera))
      .every(({ x, y, z }) => Math.max(Math.abs(x), Math.abs(y)) < 1.3 && z < 1);
    return inSight && box.getSize(new Vector3()).length() > this.radius / 4;
  }

  resize(width: number, height: number): void {
    if (width === 0 || height === 0 || (width === this.size.x && height === this.size.y)) return;
    this.size.set(width, height);
    if (this.fitted) this.fit(this.fitted);
    else this.changed();
  }

  /** While the point is in sight, orbiting keeps it still on the screen. */
  orbitAbout(point: Vector3 | null): void {
    this.pivot = point;
    this.seesPivot = point !== null && this.sees(point);
  }

  zoomBy(factor: number): void {
    this.setPose({ ...this.pose, radius: this.radius / factor });
    this.onSettle?.(this.pose);
  }

  /** Whether a point is inside the pane. */
  sees(point: Vector3): boolean {
    const seen = this.project(point);
    return seen !== null && seen.x >= 0 && seen.y >= 0 && seen.x <= this.size.x && seen.y <= this.size.y;
  }

  /** In pixels from the pane's top left; null behind the camera, or absurdly far out. */
  project(point: Vector3): Vector2 | null {
    const seen = point.clone().applyMatrix4(this.camera.matrixWorldInverse);
    if (!this.planar && seen.z > -this.camera.near) return null;
    const { x, y } = seen.applyMatrix4(this.camera.projectionMatrix);
    return Math.abs(x) + Math.abs(y) < 1e4
      ? new Vector2(((x + 1) / 2) * this.size.x, ((1 - y) / 2) * this.size.y)
      : null;
  }

  rayAt(x: number, y: number): Ray {
    const caster = new Raycaster();
    caster.setFromCamera(new Vector2((x / this.size.x) * 2 - 1, 1 - (y / this.size.y) * 2), this.camera);
    return this.planar
      ? new Ray(caster.ray.origin.setZ(this.target.z + this.reach * 4 + this.radius), caster.ray.direction)
      : caster.ray;
  }

  /** Lets a pane steer the camera. In a page that scrolls, the wheel and one finger are left to the page until it has focus. */
  attach(element: HTMLElement, inPage: boolean): () => void {
    const before = this.camera.position.clone();
    const controls = new OrbitControls(this.camera, element);
    // Its constructor has aimed the camera at the origin.
    this.camera.position.copy(before);
    Object.assign(controls, {
      target: this.target,
      zoomToCursor: true,
      enableRotate: !this.planar,
      keyPanSpeed: 20,
      keyRotateSpeed: 8,
    });
    if (this.planar) [controls.mouseButtons.LEFT, controls.touches.ONE] = [2, 1];
    controls.update();
    controls.listenToKeyEvents(element);
    controls.addEventListener('change', () => {
      this.fitted = null;
      this.swingAboutPivot();
      this.changed();
    });
    controls.addEventListener('end', () => this.fitted ?? this.onSettle?.(this.pose));
    const stop = new AbortController();
    const followFocus = (): void => {
      controls.enableZoom = !inPage || document.activeElement === element;
      element.style.touchAction = controls.enableZoom ? 'none' : 'pan-y';
    };
    for (const type of ['focus', 'blur'])
      element.addEventListener(type, followFocus, { signal: stop.signal });
    followFocus();
    this.changed();
    return () => {
      stop.abort();
      controls.dispose();
    };
  }

  /** The controls turn the camera about the target. Moving both makes that the same turn about the pivot. */
  private swingAboutPivot(): void {
    const { pivot, camera, target, settledTurn } = this;
    if (!pivot || !this.seesPivot) return;
    const turn = camera.quaternion.clone().multiply(settledTurn.clone().invert());
    const shift = target.clone().sub(pivot).applyQuaternion(turn).add(pivot).sub(target);
    target.add(shift);
    camera.position.add(shift);
  }

  private changed(): void {
    const { camera, radius } = this;
    const aspect = this.size.x / this.size.y || 1;
    const distance = camera.position.distanceTo(this.target);
    if (camera instanceof PerspectiveCamera)
      Object.assign(camera, {
        aspect,
        near: distance / 100,
        far: distance * 100 + Math.min(this.reach * 4, distance * 1e4),
      });
    else
      Object.assign(camera, {
        left: -aspect,
        right: aspect,
        top: 1,
        bottom: -1,
        near: distance - 4 * (this.reach + radius),
        far: distance + 4 * (this.reach + radius),
      });
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    this.settledTurn.copy(camera.quaternion);
    this.seesPivot = this.pivot !== null && this.sees(this.pivot);
    this.revision++;
    for (const listener of this.listeners) listener();
  }
}

/** The 1, 2 or 5 times a power of ten that is next above a length. */
export function roundStep(length: number): number {
  const decade = 10 ** Math.floor(Math.log10(length));
  return Number((decade * ([1, 2, 5].find((factor) => factor * decade >= length) ?? 10)).toPrecision(1));
}
