import { strToU8, zipSync, type Zippable } from 'fflate';
import { Box3, Vector3 } from 'three';
import { v5 as uuidOf } from 'uuid';
import { middleOf } from '../../compare/boxes.ts';
import { headlineOf } from '../../compare/verdict-words.ts';
import { sidesOf } from '../../geometry/boxes.ts';
import { toTriple, type Triple } from '../../geometry/vectors.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { productsOf } from '../../ifc/products.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { middleOfModel } from '../../placement/anchors.ts';
import { extentOf, modelExtentOf } from '../../placement/extent/extent.ts';
import { markup, type Markup } from '../../text/markup.ts';
import type { ReportedFinding } from '../../checks/check.ts';
import type { Snapshot, Subject } from './subject.ts';
import { citeGlobalIds, titlesOf } from './titles.ts';

/** BCF asks that a viewpoint select no more than this. */
const MAX_COMPONENTS = 1000;
const PRIORITIES = { error: 'High', warning: 'Normal', info: 'Low' };
const TOPIC_TYPES = { error: 'Error', warning: 'Warning', info: 'Info' };
/** A folder means nothing to whoever gets the archive, and may tell them too much. */
const withoutFolder = (path: string): string => path.split(/[\\/]/).at(-1)!;

/** Topic GUIDs are names in this namespace. Changing it would make every second import a duplicate. */
const NAMESPACE = '6f1c7a52-93d4-4b0e-8a57-2d9e4c61b7f3';

type Camera = NonNullable<Snapshot['camera']>;

const xml = ({ text }: Markup): Uint8Array => strToU8(`<?xml version="1.0" encoding="UTF-8"?>\n${text}\n`);
const isGlobalId = (text: string): boolean => /^[0-3][\w$]{21}$/.test(text);

/** Looks down at the elements from the south-east. */
function cameraOn(model: Model, elements: readonly number[]): Camera {
  const box = new Box3();
  for (const id of elements.slice(0, MAX_COMPONENTS)) {
    const element = productsOf(model).get(id);
    const own = element && extentOf(model, element);
    if (own) box.union(own);
  }
  const seen = box.isEmpty() ? modelExtentOf(model) : box;
  const distance =
    5 / metresPerUnit(model) + (seen ? 1.2 * sidesOf(seen).length() : 45 / metresPerUnit(model));
  const direction = new Vector3(-1, 1, -0.7).normalize();
  return {
    position: toTriple(
      (seen ? middleOf(seen) : middleOfModel(model).clone()).addScaledVector(direction, -distance),
    ),
    direction: toTriple(direction),
    up: toTriple(new Vector3(0, 0, 1).addScaledVector(direction, -direction.z).normalize()),
    fieldOfView: 60,
  };
}

function viewpoint(model: Model, finding: ReportedFinding, guid: string, camera: Camera): Markup {
  const selected = finding.globalIds.filter(isGlobalId).slice(0, MAX_COMPONENTS);
  const vector = ([x, y, z]: Triple, scale = 1): Markup =>
    markup`<X>${x * scale}</X><Y>${y * scale}</Y><Z>${z * scale}</Z>`;
  // BCF has lengths in metres, and its schema allows only fields of view from 45° to 60°.
  return markup`<VisualizationInfo Guid="${guid}">
<Components>
${selected.length > 0 && markup`<Selection>${selected.map((id) => markup`<Component IfcGuid="${id}"/>`)}</Selection>`}
<Visibility DefaultVisibility="true"/>
</Components>
<PerspectiveCamera>
<CameraViewPoint>${vector(camera.position, metresPerUnit(model))}</CameraViewPoint>
<CameraDirection>${vector(camera.direction)}</CameraDirection>
<CameraUpVector>${vector(camera.up)}</CameraUpVector>
<FieldOfView>${Math.min(Math.max(camera.fieldOfView, 45), 60)}</FieldOfView>
</PerspectiveCamera>
</VisualizationInfo>`;
}

const globalIdOfFirst = (model: Model, type: string): string =>
  orNull(() => model.get(model.idsOf(type)[0] ?? 0).text('GlobalId')) ?? '';

function topic(
  model: Model,
  finding: ReportedFinding,
  guids: { topic: string; view: string },
  hasSnapshot: boolean,
  date: Date,
): Markup {
  const { file, rule, severity, title, message, entity, line, fixes, globalIds } = finding;
  const project = globalIdOfFirst(model, 'IfcProject');
  const place = [entity !== null && `#${entity}`, line !== null && `line ${line}`].filter(Boolean).join(', ');
  return markup`<Markup>
<Header><File${isGlobalId(project) && markup` IfcProject="${project}"`} isExternal="true"><Filename>${withoutFolder(file)}</Filename></File></Header>
<Topic Guid="${guids.topic}" TopicType="${TOPIC_TYPES[severity]}" TopicStatus="Open">
<Title>${title}</Title>
<Priority>${PRIORITIES[severity]}</Priority>
<Labels>${rule}</Labels>
<CreationDate>${date.toISOString()}</CreationDate>
<CreationAuthor>IFC Transform Lab</CreationAuthor>
<Description>${message}${place && ` (${place})`}${fixes.length > 0 && ` Remedy: ${fixes.join('; or ')}.`}${globalIds.length > 0 && ` ${citeGlobalIds(globalIds)}.`}</Description>
</Topic>
<Viewpoints Guid="${guids.view}"><Viewpoint>viewpoint.bcfv</Viewpoint>${hasSnapshot && markup`<Snapshot>snapshot.png</Snapshot>`}</Viewpoints>
</Markup>`;
}

/** What names a finding in every export of a model: GlobalIds, and not its file's name, ids, lines or numbers. */
const identityOf = (model: Model, { rule, globalIds }: ReportedFinding): string =>
  [
    globalIdOfFirst(model, 'IfcProject'),
    rule,
    globalIds.reduce(
      (least, id) => (id < least ? id : least),
      globalIds[0] ?? globalIdOfFirst(model, 'IfcSite'),
    ),
  ].join(' ');

/** A model that is not seen to fit is a topic too. */
function verdictOn({ name, standing }: Subject): ReportedFinding[] {
  if (!standing || standing.rank === 'lined-up') return [];
  const { rank, verdict, reason, remedy } = standing;
  if (verdict === 'reference' && rank !== 'out') return [];
  return [
    {
      file: name,
      rule: 'federate',
      severity: rank === 'out' ? 'error' : 'warning',
      title: headlineOf(withoutFolder(name), standing),
      message: reason,
      summary: reason,
      detail: '',
      entity: null,
      line: null,
      entities: [],
      elements: [],
      globalIds: [],
      fixes: remedy ? [remedy] : [],
      recommended: null,
    },
  ];
}

/** Builds a BCF 2.1 archive a model at a time, with a topic for each finding. */
export class BcfArchive {
  private readonly entries: Zippable = {
    'bcf.version': xml(markup`<Version VersionId="2.1"><DetailedVersion>2.1</DetailedVersion></Version>`),
  };
  private readonly seen = new Map<string, number>();

  constructor(private readonly date = new Date()) {}

  add(subject: Subject): this {
    const {
      context: { model },
      findings,
      snapshots,
    } = subject;
    const titles = titlesOf(model, findings);
    const titled = findings.map((finding, at) => ({
      ...finding,
      title: `${titles[at]}, in ${finding.file.replace(/.*[\\/]/, '')}`,
    }));
    for (const [index, finding] of [...titled, ...verdictOn(subject)].entries()) {
      const identity = identityOf(model, finding);
      const ordinal = this.seen.get(identity) ?? 0;
      this.seen.set(identity, ordinal + 1);
      // As bytes, since uuid refuses a string with half a surrogate pair.
      const guid = uuidOf(strToU8(`${identity} ${ordinal}`), NAMESPACE);
      const guids = { topic: guid, view: uuidOf('viewpoint', guid) };
      const snapshot = snapshots?.[index];
      const camera = snapshot?.camera ?? cameraOn(model, finding.elements);
      // A nested object gives the folder an entry of its own, without which some readers find no topics.
      this.entries[guid] = {
        'markup.bcf': xml(topic(model, finding, guids, Boolean(snapshot), this.date)),
        'viewpoint.bcfv': xml(viewpoint(model, finding, guids.view, camera)),
        ...(snapshot && { 'snapshot.png': [snapshot.png, { level: 0 }] }),
      };
    }
    return this;
  }

  finish(): Uint8Array {
    return zipSync(this.entries);
  }
}
