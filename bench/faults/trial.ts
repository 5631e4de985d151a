import { Box3, Euler, Matrix4 } from 'three';
import { contextOf, recommendedFix, runChecks, type Finding } from '../../src/core/checks/check.ts';
import type { Context, Fix } from '../../src/core/checks/rule.ts';
import { product, uniformScale } from '../../src/core/geometry/matrices.ts';
import type { Triangles } from '../../src/core/geometry/solids/triangles.ts';
import { perEntity } from '../../src/core/ifc/incremental.ts';
import type { Model } from '../../src/core/ifc/model.ts';
import { productsOf } from '../../src/core/ifc/products.ts';
import { ancestorsOf } from '../../src/core/ifc/spatial.ts';
import { metresPerUnit } from '../../src/core/ifc/units.ts';
import { Editor } from '../../src/core/operations/editor.ts';
import { Refusal } from '../../src/core/operations/operation.ts';
import { mergePatches } from '../../src/core/operations/pending.ts';
import { extentOf, extentsOf } from '../../src/core/placement/extent/extent.ts';
import { facesOf } from '../../src/core/placement/faces/faces.ts';
import type { Patch } from '../../src/core/step/patch.ts';
import { isSeen, LINKS } from './links.ts';
import { changeBetween, picturesOf } from './picture.ts';
import { Dice, type Slip } from './slips.ts';

/** In metres. */
const [RESTORED_WITHIN, LEAST_FAULT] = [0.01, 0.5];
/** A person notices if this share of the model's pixels changes, or if the model grows by this factor. */
const [NOTICED_SHARE, NOTICED_GROWTH] = [0.01, 1.1];
/** The findings must list this share of the misplaced elements, and this share of what they list must be misplaced. */
const NAMED_SHARE = 0.8;

/** A box along these axes tells most turns and mirror images apart. */
const ASKEW = new Matrix4().makeRotationFromEuler(new Euler(0.4, 0.7, 1.1));

export interface Outcome {
  link: string;
  slip: Slip;
  where: string;
  misplaced: number;
  noticeable: boolean;
  named: boolean;
  /** By a warning or an error, and not by a note alone. */
  warned: boolean;
  restored: boolean;
  /** Whether a recommended fix moved an element that was in its place. */
  harmed: boolean;
  findings: Finding[];
  patches: Patch[];
}

const inMetres = (model: Model): Matrix4 => uniformScale(metresPerUnit(model));
const boxesThrough = (model: Model, id: number, outer: Matrix4): Box3[] =>
  [outer, product(ASKEW, outer)].map(
    (frame) => extentOf(model, productsOf(model).get(id)!, frame) ?? new Box3(),
  );
const boxesOf = perEntity((model, id) => boxesThrough(model, id, inMetres(model)));
const trianglesOf = perEntity(
  (model, id): Triangles =>
    facesOf(model, productsOf(model).get(id)!, inMetres(model))?.triangles ?? new Float64Array(),
);

const keyOf = ({ rule, entity, elements }: Finding): string => `${rule} ${entity} ${elements.length}`;

/** A sound model, into which faults are put one at a time. */
export class Subject {
  readonly findings: Finding[];
  private readonly ids: number[];
  private readonly box: Box3;
  private readonly pictures: Float32Array[];

  constructor(private readonly sound: Context) {
    const { model } = sound;
    this.findings = runChecks(sound);
    this.ids = [...extentsOf(model).keys()].filter((id) => isSeen(model, id));
    this.box = this.boxIn(model);
    this.pictures = this.picturesIn(model);
  }

  private boxIn(model: Model): Box3 {
    return this.ids.reduce((box, id) => box.union(boxesOf(model, id)[0]!), new Box3());
  }

  private picturesIn(model: Model): Float32Array[] {
    return picturesOf(
      this.ids.map((id) => trianglesOf(model, id)),
      this.box,
    );
  }

  private with(patches: Patch[]): Promise<Context> {
    const { file, model } = this.sound;
    return contextOf(file, model.withPatches(patches));
  }

  /** The elements that are further than `metres` from their places: in the project, or on the map. */
  private displacedIn(context: Context, metres: number, onMap: boolean): number[] {
    const boxesIn = ({ model, georeference }: Context, id: number): Box3[] =>
      onMap ? boxesThrough(model, id, georeference?.matrix ?? inMetres(model)) : boxesOf(model, id);
    return this.ids.filter((id) => {
      const others = boxesIn(context, id);
      return boxesIn(this.sound, id).some(
        ({ min, max }, at) =>
          !(Math.max(min.distanceTo(others[at]!.min), max.distanceTo(others[at]!.max)) <= metres),
      );
    });
  }

  private isNoticeable({ model }: Context): boolean {
    const { min, max } = this.boxIn(model);
    if (min.distanceTo(max) > NOTICED_GROWTH * this.box.min.distanceTo(this.box.max)) return true;
    return changeBetween(this.pictures, this.picturesIn(model)) >= NOTICED_SHARE;
  }

  /** A finding that lists a storey or an assembly stands for what is in it, and one that lists nothing for all. */
  private names(findings: Finding[], misplaced: Set<number>): boolean {
    const { model } = this.sound;
    const listed = new Set(findings.flatMap(({ elements }) => elements));
    const holders = new Set([...listed].filter((id) => !extentsOf(model).has(id)));
    const isWhole = findings.some(({ elements }) => elements.length === 0);
    const named = this.ids.filter(
      (id) => isWhole || listed.has(id) || ancestorsOf(model, id).some((holder) => holders.has(holder)),
    );
    const right = named.filter((id) => misplaced.has(id)).length;
    return right >= NAMED_SHARE * Math.max(misplaced.size, named.length);
  }

  /** Null if the fault cannot be made here, or moves nothing by half a metre. */
  async attempt(link: string, slip: Slip, seed: string): Promise<Outcome | null> {
    const editor = new Editor(this.sound.model);
    const where = LINKS[link]!(editor, slip, new Dice(`${seed} ${link} ${slip}`), this.sound);
    if (where === null || editor.patches.length === 0) return null;
    const { patches } = editor;
    const faulty = await this.with(patches);
    const onMap = link === 'conversion';
    if (this.displacedIn(faulty, LEAST_FAULT, onMap).length === 0) return null;
    const misplaced = new Set(this.displacedIn(faulty, RESTORED_WITHIN, onMap));
    // With nothing left to hold it against, a model that has slid or turned as a whole looks as it should.
    const isRigid = misplaced.size === this.ids.length && /^(site|building|storey|contents)$/.test(link);
    const looksSame = isRigid && slip !== 'tipped' && (link !== 'contents' || !/mirrored|scaled/.test(slip));

    const known = new Set(this.findings.map(keyOf));
    const findings = runChecks(faulty).filter((finding) => !known.has(keyOf(finding)));
    const displacedAfter = async (fix: Fix): Promise<number[]> => {
      const mending = new Editor(faulty.model);
      try {
        fix.apply(mending);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
      const mended = await this.with(mergePatches(faulty.file, patches, mending.patches));
      return this.displacedIn(mended, RESTORED_WITHIN, onMap);
    };
    let [restored, harmed] = [false, false];
    for (const finding of findings)
      for (const fix of finding.fixes) {
        const isRecommended = fix === recommendedFix(finding);
        if (restored && !isRecommended) continue;
        const left = await displacedAfter(fix);
        restored ||= left.length === 0;
        harmed ||= isRecommended && left.some((id) => !misplaced.has(id));
      }
    const warnings = findings.filter(({ severity }) => severity !== 'info');
    const warned = this.names(warnings, misplaced);
    const named =
      warned ||
      this.names(
        findings.filter(({ movable }) => movable),
        misplaced,
      );
    const noticeable = onMap || (!looksSame && this.isNoticeable(faulty));
    return {
      link,
      slip,
      where,
      misplaced: misplaced.size,
      noticeable,
      named,
      warned,
      restored,
      harmed,
      findings,
      patches,
    };
  }
}
