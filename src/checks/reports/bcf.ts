import { strToU8, zipSync } from 'fflate';
import { Box3, Vector3 } from 'three';
import type { Model } from '../../ifc/model.ts';
import { anchorOf, centreOfModel } from '../../placement/anchors.ts';
import { productsOf } from '../../ifc/products.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import type { ReportedFinding } from '../check.ts';

/** BCF asks that a viewpoint select no more than this. */
const MAX_COMPONENTS = 1000;
const PRIORITIES = { error: 'High', warning: 'Normal', info: 'Low' };
const TOPIC_TYPES = { error: 'Error', warning: 'Warning', info: 'Info' };

/** XML cannot carry control characters or half a surrogate pair at all, not even escaped. */
const escape = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
const tag = (name: string, text: string): string => `<${name}>${escape(text)}</${name}>`;
const vector = (name: string, { x, y, z }: Vector3): string =>
  `<${name}><X>${x}</X><Y>${y}</Y><Z>${z}</Z></${name}>`;
const xml = (...lines: string[]): Uint8Array =>
  strToU8(['<?xml version="1.0" encoding="UTF-8"?>', ...lines, ''].join('\n'));

/** Looks down at the elements from the south-east. BCF has lengths in metres. */
function camera(model: Model, elements: readonly number[]): string {
  const box = new Box3();
  for (const id of elements.slice(0, MAX_COMPONENTS)) {
    const element = productsOf(model).get(id);
    const anchor = element && anchorOf(model, element);
    if (anchor) box.expandByPoint(anchor);
  }
  const unit = metresPerUnit(model);
  const target = (box.isEmpty() ? centreOfModel(model).clone() : box.getCenter(new Vector3())).multiplyScalar(
    unit,
  );
  const distance = box.isEmpty() ? 50 : 10 + 1.2 * box.getSize(new Vector3()).length() * unit;
  const direction = new Vector3(-1, 1, -0.7).normalize();
  const up = new Vector3(0, 0, 1).addScaledVector(direction, -direction.z).normalize();
  const parts = [
    vector('CameraViewPoint', target.addScaledVector(direction, -distance)),
    vector('CameraDirection', direction),
    vector('CameraUpVector', up),
  ];
  return `<PerspectiveCamera>${parts.join('')}<FieldOfView>60</FieldOfView></PerspectiveCamera>`;
}

function viewpoint(model: Model, finding: ReportedFinding, guid: string): Uint8Array {
  const selected = finding.globalIds.filter((id) => /^[\w$]{22}$/.test(id)).slice(0, MAX_COMPONENTS);
  const selection =
    selected.length > 0
      ? ['<Selection>', ...selected.map((id) => `<Component IfcGuid="${id}"/>`), '</Selection>']
      : [];
  return xml(
    `<VisualizationInfo Guid="${guid}">`,
    '<Components>',
    ...selection,
    '<Visibility DefaultVisibility="true"/>',
    '</Components>',
    camera(model, finding.elements),
    '</VisualizationInfo>',
  );
}

function markup(finding: ReportedFinding, topic: string, view: string, date: Date): Uint8Array {
  const { file, rule, severity, title, message, entity, line } = finding;
  const place = [entity !== null && `#${entity}`, line !== null && `line ${line}`].filter(Boolean).join(', ');
  return xml(
    '<Markup>',
    `<Header><File isExternal="true">${tag('Filename', file)}</File></Header>`,
    `<Topic Guid="${topic}" TopicType="${TOPIC_TYPES[severity]}" TopicStatus="Open">`,
    tag('Title', `${title} (${rule})`),
    tag('Priority', PRIORITIES[severity]),
    tag('Labels', rule),
    tag('CreationDate', date.toISOString()),
    tag('CreationAuthor', 'IFC Transform Lab'),
    tag('Description', place ? `${message} (${place})` : message),
    '</Topic>',
    `<Viewpoints Guid="${view}"><Viewpoint>viewpoint.bcfv</Viewpoint></Viewpoints>`,
    '</Markup>',
  );
}

/** `randomUUID` is missing from pages served over plain HTTP. */
function randomGuid(): string {
  const digits = crypto.getRandomValues(new Uint8Array(36));
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, (_, at: number) =>
    (digits[at]! & 15).toString(16),
  );
}

/** The files of one BCF 2.1 topic for each finding: its text, the elements' GlobalIds and a viewpoint. */
export function bcfTopics(
  model: Model,
  findings: readonly ReportedFinding[],
  date = new Date(),
): Record<string, Uint8Array> {
  const files: Record<string, Uint8Array> = {};
  for (const finding of findings) {
    const [topic, view] = [randomGuid(), randomGuid()];
    files[`${topic}/markup.bcf`] = markup(finding, topic, view, date);
    files[`${topic}/viewpoint.bcfv`] = viewpoint(model, finding, view);
  }
  return files;
}

export function bcfArchive(topics: Record<string, Uint8Array>): Uint8Array {
  return zipSync({
    'bcf.version': xml('<Version VersionId="2.1"><DetailedVersion>2.1</DetailedVersion></Version>'),
    ...topics,
  });
}
