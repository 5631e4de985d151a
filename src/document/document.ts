import { transfer } from 'comlink';
import { bcfArchive, bcfTopics } from '../checks/reports/bcf.ts';
import { contextOf, reported, runChecks, type Finding } from '../checks/check.ts';
import type { Context } from '../checks/rule.ts';
import type { Triple } from '../geometry/vectors.ts';
import type { LonLat } from '../map/crs/crs.ts';
import { offsetCurveIds } from '../placement/curves.ts';
import { Editor } from '../operations/editor.ts';
import { editLink, movedBy, type Scope } from '../operations/link.ts';
import { diffOf, mergePatches, type DiffLine } from '../operations/pending.ts';
import type { Entity } from '../ifc/entities/description.ts';
import { readEntity } from '../ifc/entities/read.ts';
import { georeferenceOf } from '../map/georeference.ts';
import { ownGeometryFeed, partFeed, wholeFeed, type MeshFeed } from '../meshing/feed.ts';
import { CHOSEN_READINGS, type Readings } from '../ifc/model.ts';
import { normalise } from '../operations/normalise.ts';
import { saveIfc, type IfcFile } from '../ifc/open.ts';
import { worldOf } from '../placement/resolve.ts';
import { attempt, IfcProblem, orNull } from '../ifc/problem.ts';
import { placedProductsOf, type Product } from '../ifc/products.ts';
import { extract, type Extract } from '../operations/extract/extract.ts';
import { changedProducts } from './changed-products.ts';
import { detailOf, targetOf, type Address, type Detail, type Query } from './detail.ts';
import { findingKey } from './finding-key.ts';
import { pictureOf, type Picture } from './fix-preview.ts';
import { History } from './history.ts';
import { overviewOf, type Overview } from './overview.ts';
import { sourceLines, type SourceLine } from './source-lines.ts';
import { whereaboutsOf, type Whereabouts } from './whereabouts.ts';

export type FindingView = Omit<Finding, 'fixes'> & { fixes: string[] };

/** The state of the edits. */
export interface Revision {
  /** Goes up with each change. */
  serial: number;
  canUndo: boolean;
  canRedo: boolean;
  unsaved: boolean;
  diff: DiffLine[];
  diffLength: number;
  readings: Readings;
  /** The products that no longer look as the file has them. */
  changed: number[];
}

const MAX_FRAMES = 5000;
const MAX_LISTED = 300;
const handOver = (feed: MeshFeed): MeshFeed => transfer(feed, [feed.bytes.buffer]);

/** One open file with its edits. It lives in the worker, and all that it returns is plain data. */
export class Document {
  readonly history: History;
  private serial = 0;
  private readings = CHOSEN_READINGS;
  private checked: { context: Context; findings: Finding[] } | null = null;

  constructor(
    readonly name: string,
    public context: Context,
  ) {
    this.history = new History(context.file);
  }

  private get file(): IfcFile {
    return this.context.file;
  }

  overview(): Overview {
    return overviewOf(this.file, this.context.model);
  }

  findings(): FindingView[] {
    return this.check().map((finding) => ({ ...finding, fixes: finding.fixes.map(({ label }) => label) }));
  }

  findingsAs(format: 'json' | 'bcf'): Uint8Array | string {
    const { model } = this.context;
    const findings = this.check().map((finding) => reported(model, this.name, finding));
    return format === 'json' ? JSON.stringify({ findings }, null, 2) : bcfArchive(bcfTopics(model, findings));
  }

  detail(query: Query): Detail {
    return detailOf(this.context, query);
  }

  /** The products that an edit of a link would move, for each scope. */
  reach(address: Address, linkIndex: number): Record<Scope, number[]> {
    const target = targetOf(this.context, address, linkIndex);
    return {
      one: movedBy(this.context.model, target, 'one'),
      all: movedBy(this.context.model, target, 'all'),
    };
  }

  source(id: number): SourceLine[] {
    return sourceLines(this.context.model, id);
  }

  whereabouts(): Whereabouts {
    return whereaboutsOf(this.context);
  }

  locate(point: Triple): { map: Triple; lonLat: LonLat | null; angular: boolean } | null {
    const { georeference } = this.context;
    return georeference && { ...georeference.locate(point), angular: georeference.frame.angular };
  }

  /** The offset curves and the operators of derived profiles. */
  labEntities(): { id: number; label: string; entity: Entity | null; problem: string | null }[] {
    const { model } = this.context;
    const operators = [...model.all('IfcDerivedProfileDef')].flatMap(
      (profile) =>
        orNull(() => ({ id: profile.reference('Operator'), label: `Operator of ${profile.label}` })) ?? [],
    );
    return [...offsetCurveIds(model).map((id) => ({ id, label: model.label(id) })), ...operators]
      .slice(0, MAX_LISTED)
      .map(({ id, label }) => {
        const entity = attempt(id, () => readEntity(model, id));
        return entity instanceof IfcProblem
          ? { id, label, entity: null, problem: entity.message }
          : { id, label, entity, problem: null };
      });
  }

  /** For a file with nothing else to show. */
  frames(): (Pick<Product, 'id' | 'name' | 'type'> & { matrix: number[] })[] {
    const { model } = this.context;
    const placed = placedProductsOf(model);
    // An even sample, so that a long alignment still shows from end to end.
    const every = Math.ceil(placed.length / MAX_FRAMES);
    return placed
      .filter((_, index) => index % every === 0)
      .flatMap((element) => {
        const world = worldOf(model, element);
        return world
          ? [{ id: element.id, name: element.name, type: element.type, matrix: world.toArray() }]
          : [];
      });
  }

  wholeFeed(): MeshFeed {
    return handOver(wholeFeed(this.file, this.context.model));
  }

  partFeed(ids: number[]): MeshFeed {
    return handOver(partFeed(this.file, this.context.model, ids));
  }

  ownGeometryFeed(representationIds: number[]): MeshFeed {
    return handOver(ownGeometryFeed(this.file, this.context.model, representationIds));
  }

  bytesAsWritten(): Uint8Array {
    const copy = this.file.packaging.repack(this.file.step.bytes, false).slice();
    return transfer(copy, [copy.buffer]);
  }

  editLink(address: Address, linkIndex: number, next: Entity, scope: Scope, gesture: number): Revision {
    return this.edit(
      (editor) => editLink(editor, targetOf(this.context, address, linkIndex), next, scope),
      gesture,
    );
  }

  applyFix(key: string, fixIndex: number): Revision {
    return this.edit((editor) => this.finding(key).fixes[fixIndex]?.apply(editor));
  }

  async previewFix(
    key: string,
    fixIndex: number,
  ): Promise<{ before: Picture | null; after: Picture | null; diff: DiffLine[] }> {
    const finding = this.finding(key);
    const editor = new Editor(this.context.model);
    finding.fixes[fixIndex]?.apply(editor);
    const after = await contextOf(this.file, editor.result());
    return {
      before: pictureOf(this.context, finding),
      after: pictureOf(after, finding),
      diff: diffOf(this.file, editor.patches).slice(0, MAX_LISTED),
    };
  }

  edit(change: (editor: Editor) => void, gesture: number | null = null): Revision {
    const editor = new Editor(this.context.model);
    change(editor);
    this.history.commit(editor, gesture);
    return this.revise();
  }

  travel(steps: number): Revision {
    this.history.travel(steps);
    return this.revise();
  }

  setReadings(readings: Readings): Revision {
    this.readings = readings;
    return this.revise();
  }

  save(): Uint8Array {
    this.history.markSaved();
    return saveIfc(this.file, this.history.patches);
  }

  saveNormalised(): { bytes: Uint8Array; changes: number; skipped: number } {
    const { patches, report } = normalise(this.file.model.withPatches(this.history.patches));
    const { counts, skipped } = report;
    const bytes = saveIfc(this.file, mergePatches(this.file, this.history.patches, patches));
    return {
      bytes,
      changes: Object.values(counts).reduce((sum, count) => sum + count, 0),
      skipped: skipped.length,
    };
  }

  extract(elementId: number, withGeoreferencing: boolean): Extract {
    return extract(this.context.model, this.file.schemaIdentifier, [elementId], withGeoreferencing);
  }

  private check(): Finding[] {
    if (this.checked?.context !== this.context)
      this.checked = { context: this.context, findings: runChecks(this.context) };
    return this.checked.findings;
  }

  private finding(key: string): Finding {
    const finding = this.check().find((candidate) => findingKey(candidate) === key);
    if (!finding) throw new Error('An earlier edit has changed or removed that finding.');
    return finding;
  }

  private revise(): Revision {
    const { file, readings, history } = this;
    const { patches, status } = history;
    const model = file.model.withPatches(patches, readings);
    this.context = { ...this.context, model, georeference: georeferenceOf(model, this.context.geodesy) };
    return {
      ...status,
      serial: ++this.serial,
      readings,
      diff: diffOf(file, patches).slice(0, MAX_LISTED),
      diffLength: patches.length,
      changed: changedProducts(file.model, model, patches),
    };
  }
}
