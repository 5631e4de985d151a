import type { Matrix4 } from 'three';
import { columnOf, translationOf } from '../geometry/matrices.ts';
import type { Operator } from '../geometry/transform.ts';
import { readEntity } from '../ifc/entities/read.ts';
import { Reference, type StepValue } from '../step/values.ts';
import { tidy } from '../text/wording.ts';
import type { Editor } from './editor.ts';
import { denoised } from './frames.ts';

/** The attributes of curves, profiles and solids that are lengths. */
const LENGTHS =
  /^(Coordinates|CoordList|Magnitude|Distance|SemiAxis.|CentreOfGravityIn.|.*(Radius|Dim|Depth|Width|Thickness|Length|Height|Offset|Girth))$/;

/** Gives a mapped item another MappingTarget. The one that it had may be shared, and stays. */
export function setTarget(editor: Editor, itemId: number, target: Matrix4): void {
  const scales = [0, 1, 2].map((index) => Number(columnOf(target, index).length().toPrecision(12)));
  const [Axis1, Axis2, Axis3] = [0, 1, 2].map((index) =>
    columnOf(target, index)
      .normalize()
      .toArray()
      .map((value) => denoised(value)),
  );
  const LocalOrigin = translationOf(target)
    .toArray()
    .map((value) => denoised(value));
  const common = { Axis1: Axis1!, Axis2: Axis2!, Axis3: Axis3!, LocalOrigin, Scale: scales[0]! };
  const next: Operator =
    new Set(scales).size === 1
      ? { ...common, type: 'IfcCartesianTransformationOperator3D' }
      : {
          ...common,
          type: 'IfcCartesianTransformationOperator3DnonUniform',
          Scale2: scales[1]!,
          Scale3: scales[2]!,
        };
  const id = editor.model.get(itemId).reference('MappingTarget');
  const keepsType = readEntity(editor.model, id).type === next.type;
  const changed = keepsType ? editor.update(id, next, editor.isShared(id)) : editor.write(next).id;
  if (changed !== id) editor.set(itemId, { MappingTarget: new Reference(changed) });
}

/** Multiplies lengths by a ratio, each once. Whatever something else may use too is copied. */
export class Rescaler {
  private readonly done = new Map<string, number>();

  constructor(
    private readonly editor: Editor,
    private readonly ratio: number,
  ) {}

  /** Changes an entity in place, in those of its attributes that are wanted, with all that they lead to. */
  rescale(id: number, isWanted: (path: string) => boolean = () => true): void {
    this.visit(id, false, '', isWanted);
  }

  private visit(id: number, inCopy: boolean, path: string, isWanted: (path: string) => boolean): number {
    const { editor, ratio } = this;
    const key = `${id} ${inCopy}`;
    if (this.done.has(key)) return this.done.get(key)!;
    this.done.set(key, id);
    const entity = editor.model.get(id);
    const changes = new Map<number, StepValue>();
    entity.type.attributes.forEach((name, index) => {
      // A map has other users, so its item's target takes the ratio.
      if (name === 'MappingSource' || !isWanted(path + name)) return;
      const isScale = /^Scale\d?$/.test(name) && path.endsWith('MappingTarget.');
      const scaled = (value: StepValue): StepValue => {
        if (Array.isArray(value)) {
          const values = value.map(scaled);
          return values.some((each, at) => each !== value[at]) ? values : value;
        }
        if (value instanceof Reference) {
          const next = this.visit(
            value.id,
            inCopy || editor.model.source.referenceCount(value.id) > 1,
            `${path}${name}.`,
            isWanted,
          );
          return next === value.id ? value : new Reference(next);
        }
        if (name === 'Scale' && isScale && value === null) return ratio;
        return typeof value === 'number' && (isScale || LENGTHS.test(name)) ? tidy(value * ratio) : value;
      };
      const value = entity.values[index] ?? null;
      const next = scaled(value);
      if (next !== value) changes.set(index, next);
    });
    this.done.set(key, changes.size > 0 ? editor.setAt(id, changes, inCopy) : id);
    return this.done.get(key)!;
  }
}
