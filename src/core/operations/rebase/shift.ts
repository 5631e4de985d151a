import { Vector3, type Matrix4 } from 'three';
import { isIdentity, translationOf } from '../../geometry/matrices.ts';
import type { Model } from '../../ifc/model.ts';
import { attempt, IfcProblem } from '../../ifc/problem.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { anatomyOf, innerFrameOf, isCoordinates, MAX_NESTING, valuesOf } from '../../placement/anatomy.ts';
import { MAP_SIZED_METRES } from '../../placement/anchors.ts';
import { firstPointIn } from '../../placement/first-point.ts';
import { mapReferences, Reference, type StepValue } from '../../step/values.ts';
import type { Editor } from '../editor.ts';
import { denoised } from '../frames.ts';
import { Refusal } from '../operation.ts';
import { holderCountOf, Rewrites, type Changes } from './rewrites.ts';

export const NO_SHIFT = new Vector3();

/** These hold no frames, so there is nothing in them to do unless they are shifted. */
const PLAIN = [
  'IfcTopologicalRepresentationItem',
  'IfcPoint',
  'IfcPlacement',
  'IfcTessellatedItem',
  'IfcPolyline',
];

/** A shift that keeps heights as they are, unless they are map-sized too: plan geometry has none to change. */
export const levelled = (model: Model, shift: Vector3): Vector3 =>
  Math.abs(shift.z) * metresPerUnit(model) < MAP_SIZED_METRES ? shift.setZ(0) : shift;

/** The nearest multiple of about ten metres, in a round number of the model's unit. */
export function roundedPoint(model: Model, point: Vector3): Vector3 {
  const step = 10 ** Math.round(Math.log10(10 / metresPerUnit(model)));
  return levelled(model, point.clone().divideScalar(step).round().multiplyScalar(step));
}

/** What a frame's origin must lose, when the coordinates around it lose `outer` and those within it `inner`. */
export function shiftOfFrame(frame: Matrix4, outer: Vector3, inner: Vector3): Vector3 {
  const size = Math.max(outer.length(), inner.length());
  const rest = outer.clone().sub(inner.clone().applyMatrix4(frame.clone().setPosition(0, 0, 0)));
  return new Vector3(...rest.toArray().map((value) => denoised(value, size)));
}

/**
 * Subtracts a shift from the coordinates of geometry, which keeps its form. On the way, a frame whose contents are
 * `far` from it is brought to them, so that the large numbers of the two cancel for good.
 */
export class Shifter {
  readonly unreadable: IfcProblem[] = [];
  private readonly model: Model;
  private readonly rewrites: Rewrites;
  private readonly done = new Map<string, Reference | null>();
  private depth = 0;

  constructor(
    private readonly editor: Editor,
    private readonly far: number,
  ) {
    this.model = editor.model;
    this.rewrites = new Rewrites(this.model);
  }

  /** Shifts the geometry in these attributes of an entity that is never copied. */
  shiftHeld(id: number, indices: readonly number[], shift: Vector3): void {
    const changes: Changes = new Map();
    this.shiftAttributes(valuesOf(this.model, id), indices, shift, changes);
    this.rewrites.inPlace(id, changes);
  }

  /** By how much the contents of a frame are shifted, whatever becomes of the frame. */
  innerShiftOf(contents: StepValue): Vector3 {
    const point = firstPointIn(this.model, contents);
    return point && point.length() >= this.far ? roundedPoint(this.model, point) : NO_SHIFT;
  }

  /** Shifts the geometry that nothing uses and that lies out there too, so that it keeps no point as it was. */
  shiftUnused(shift: Vector3): void {
    const { model } = this;
    for (const ids of model.source.typeNames().map((type) => model.source.idsOfType(type))) {
      if (ids[0] === undefined || !model.typeOf(ids[0]) || !anatomyOf(model, ids[0])) continue;
      for (const id of ids) {
        const point = holderCountOf(model, id) === 0 ? firstPointIn(model, new Reference(id)) : null;
        if (point && 2 * point.distanceTo(shift) < point.length()) this.shifted(id, shift);
      }
    }
  }

  commit(): void {
    this.rewrites.commit(this.editor);
  }

  private shiftAttributes(
    values: StepValue[],
    indices: Iterable<number>,
    shift: Vector3,
    changes: Changes,
  ): void {
    for (const index of indices) {
      let changed = false;
      const next = mapReferences(values[index] ?? null, (reference) => {
        const version = this.shifted(reference.id, shift);
        changed ||= version !== null;
        return version ?? reference;
      });
      if (changed) changes.set(index, next);
    }
  }

  /** Null if it stays as it is. */
  private shifted(id: number, shift: Vector3): Reference | null {
    const { model } = this;
    if (!anatomyOf(model, id) || (shift.equals(NO_SHIFT) && PLAIN.some((name) => model.isA(id, name))))
      return null;
    const key = `${id} ${shift.x} ${shift.y} ${shift.z}`;
    if (this.done.has(key)) return this.done.get(key)!;
    if (++this.depth > MAX_NESTING)
      throw new Refusal(`${model.label(id)} is nested more than ${MAX_NESTING} deep, or within itself.`);
    this.done.set(key, null);
    const changes = attempt(id, () => this.changesOf(id, shift));
    this.depth--;
    if (changes instanceof IfcProblem) this.unreadable.push(changes);
    else if (changes.size > 0) this.done.set(key, this.rewrites.version(id, changes));
    return this.done.get(key)!;
  }

  private changesOf(id: number, shift: Vector3): Changes {
    const { model } = this;
    const values = valuesOf(model, id);
    const changes: Changes = new Map();
    const [first = null] = values;
    if (model.isA(id, 'IfcCartesianPoint')) return changes.set(0, this.less(id, first, shift));
    if (model.isA(id, 'IfcCartesianPointList'))
      return shift.equals(NO_SHIFT)
        ? changes
        : changes.set(
            0,
            model
              .get(id)
              .list('CoordList')
              .map((point) => this.less(id, point, shift)),
          );

    const { outer, frame, inner } = anatomyOf(model, id)!;
    this.shiftAttributes(values, outer ?? values.keys(), shift, changes);
    // A segment's parent curve is carried to its Placement from wherever it is drawn.
    if (model.isA(id, 'IfcCurveSegment')) {
      const index = model.typeOf(id)!.indexOf.get('ParentCurve')!;
      this.shiftAttributes(values, [index], this.innerShiftOf(values[index] ?? null), changes);
    }
    if (frame === null) return changes;

    const matrix = innerFrameOf(model, id, values[frame]);
    const within = this.shiftWithin(
      id,
      inner.map((index) => values[index] ?? null),
      matrix,
      shift,
    );
    this.shiftAttributes(values, inner, within, changes);
    if (model.isA(id, 'IfcMirroredProfileDef')) return changes;
    const rest = shiftOfFrame(matrix, shift, within);
    if (rest.equals(NO_SHIFT)) return changes;
    if (values[frame] instanceof Reference) this.shiftAttributes(values, [frame], rest, changes);
    else changes.set(frame, this.positionAt(id, rest.negate()));
    return changes;
  }

  private shiftWithin(id: number, contents: StepValue[], frame: Matrix4, shift: Vector3): Vector3 {
    const { model } = this;
    if (model.isA(id, 'IfcMirroredProfileDef')) return shift.clone().applyMatrix4(frame);
    if (model.isA(id, 'IfcMappedItem')) return this.shiftOfMap(contents[0] as Reference);
    const own = this.innerShiftOf(contents);
    // A frame that does nothing goes on so, which keeps its contents shared with their users outside it.
    const passes = isIdentity(frame) && !model.isA(id, 'IfcRepresentationMap') && shift.z === 0;
    return passes && own !== NO_SHIFT && own.distanceTo(shift) < this.far ? shift : own;
  }

  /** The same for all of a map's users. It leaves a near MappingOrigin as it is, and a far one at zero. */
  private shiftOfMap({ id }: Reference): Vector3 {
    const [origin, contents = null] = valuesOf(this.model, id);
    const frame = innerFrameOf(this.model, id, origin);
    const shift = this.innerShiftOf(contents).clone().applyMatrix4(frame);
    const position = translationOf(frame);
    return position.length() >= this.far ? shift : shift.sub(position);
  }

  private positionAt(id: number, { x, y, z }: Vector3): Reference {
    return this.editor.write(
      this.model.isA(id, 'IfcProfileDef')
        ? { type: 'IfcAxis2Placement2D', Location: [x + 0, y + 0], RefDirection: null }
        : { type: 'IfcAxis2Placement3D', Location: [x + 0, y + 0, z + 0], Axis: null, RefDirection: null },
    );
  }

  private less(id: number, point: StepValue, shift: Vector3): number[] {
    if (!isCoordinates(point) || point.length > 3)
      throw new IfcProblem('syntax', id, `${this.model.label(id)} has coordinates that cannot be read.`);
    if (point.length < 3 && Math.abs(shift.z) * metresPerUnit(this.model) > 1e-6)
      throw new Refusal(
        `${this.model.label(id)} would have to change its height, and has only two coordinates.`,
      );
    return point.map((value, axis) => {
      const by = shift.getComponent(axis);
      return by === 0 ? value : denoised(value - by, by);
    });
  }
}
