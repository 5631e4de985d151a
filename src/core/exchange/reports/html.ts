import { Matrix4, Vector2, Vector3 } from 'three';
import { commonFrame } from '../../compare/common-frame.ts';
import type { Rank, Standing } from '../../compare/federate.ts';
import { overallVerdict, RANKS, shortVerdict } from '../../compare/verdict-words.ts';
import { sidesOf } from '../../geometry/boxes.ts';
import { inverseOf, product, uniformScale } from '../../geometry/matrices.ts';
import { toTriple } from '../../geometry/vectors.ts';
import { productsOf } from '../../ifc/products.ts';
import { metresPerUnit, pluralOf, unitsOf } from '../../ifc/units.ts';
import { describeLanding } from '../../map/landing.ts';
import { modelExtentOf } from '../../placement/extent/extent.ts';
import { middleInPlan } from '../../placement/middle-in-plan.ts';
import { MODEL_COLOURS } from '../../text/colours.ts';
import { Markup, markup } from '../../text/markup.ts';
import { countOf, formatDegrees, formatMetres, formatVector } from '../../text/wording.ts';
import { tallyOf, type ReportedFinding } from '../../checks/check.ts';
import type { Context } from '../../checks/rule.ts';
import { boundsOf, outlinesOf, planOf, thingsIn, type Layer, type Outline } from './plan.ts';
import { STYLE } from './style.ts';
import { citeGlobalIds, titlesOf } from './titles.ts';
import type { Snapshot, Subject } from './subject.ts';

const SEVERITY_WORDS = { error: 'Error', warning: 'Warning', info: 'Note' };
const FLAGGED = '#c62f2a';
const GHOST = '#1f8a4c';
const SURROUNDINGS = '#9aa0aa';
/** For each model. Later findings are listed without one. */
const MAX_PICTURES = 60;
const MAX_MARKED = 5000;

function placeOf(context: Context): [string, string][] {
  const { file, model, georeference } = context;
  const box = modelExtentOf(model, uniformScale(metresPerUnit(model)));
  const centre = new Vector3(...middleInPlan(model));
  const middle = box && centre.clone().multiplyScalar(metresPerUnit(model));
  const located = georeference?.locate(toTriple(centre));
  const facts: ([string, string] | null | undefined)[] = [
    [
      'File',
      `${file.schemaIdentifier || model.schema.name}, in ${pluralOf(unitsOf(model).length)}, ${countOf(productsOf(model).size, 'element')}`,
    ],
    [
      'Size',
      box
        ? sidesOf(box)
            .toArray()
            .map((side) => formatMetres(+side.toFixed(1)))
            .join(' × ')
        : 'No shape could be measured',
    ],
    middle && ['Its middle', `${formatVector(middle, 2)} m in project coordinates`],
    [
      'Map',
      georeference && located
        ? `${georeference.frame.crs?.label ?? 'An unknown CRS'}, at ${formatVector(located.map, georeference.frame.angular ? 6 : 2)}, turned ${formatDegrees(georeference.frame.transform.angle)}`
        : 'The file has no map conversion',
    ],
    georeference && ['On Earth', `${describeLanding(context).text} ${georeference.note() ?? ''}`],
  ];
  return facts.filter((fact): fact is [string, string] => Boolean(fact));
}

function imageOf({ png }: Snapshot, description: string): Markup {
  const bytes = Array.from(png, (byte) => String.fromCharCode(byte)).join('');
  return markup`<img alt="${description}" src="data:image/png;base64,${btoa(bytes)}">`;
}

/** A finding's elements among their surroundings. One about the whole file has the whole model. */
function planOfFinding(
  { model }: Context,
  all: readonly Outline[],
  { elements, title }: ReportedFinding,
): Markup | null {
  const products = elements.slice(0, MAX_MARKED).flatMap((id) => productsOf(model).get(id) ?? []);
  const marked = outlinesOf(model, products, uniformScale(metresPerUnit(model)));
  const view = boundsOf(marked.length > 0 ? marked : all);
  if (view.isEmpty()) return null;
  const reach = view.getSize(new Vector2()).length();
  // A stray element is only seen to be astray with the model in sight.
  const affected = new Set(elements);
  const rest = boundsOf(all.filter(({ id }) => !affected.has(id)));
  if (marked.length > 0) view.expandByScalar(Math.max(0, 8 - reach / 2));
  if (!rest.isEmpty() && !rest.intersectsBox(view)) view.union(rest);
  const layers = [
    { outlines: all, colour: SURROUNDINGS },
    { outlines: marked, colour: FLAGGED, label: '' },
  ];
  return planOf(layers, view, `Plan: ${title}`, 'Y');
}

function findingOf(finding: ReportedFinding, title: string, picture: Markup | null): Markup {
  const { severity, summary, detail, rule, entity, line, fixes, recommended, globalIds } = finding;
  const cited = [rule, entity !== null && `#${entity}`, line !== null && `line ${line}`];
  const remedy = recommended
    ? markup`<p><b>Remedy:</b> ${recommended}. It is safe to apply.</p>`
    : fixes.length > 0 &&
      markup`<p><b>${fixes.length > 1 ? 'Remedies, for a person to choose from' : 'A possible remedy'}:</b></p><ul>${fixes.map((fix) => markup`<li>${fix}</li>`)}</ul>`;
  return markup`<article class="${severity}"><div>
<h3><span class="tag">${SEVERITY_WORDS[severity]}</span> ${title}</h3>
<p>${summary}</p>${detail && markup`<p class="detail">${detail}</p>`}${remedy}
<p class="cited">${cited.filter(Boolean).join(' · ')}</p>${globalIds.length > 0 && markup`<p class="cited">${citeGlobalIds(globalIds)}</p>`}
</div>${picture}</article>
`;
}

const standingOf = (standing: Standing): Markup =>
  markup`<p>${standing.reason}</p>${standing.remedy && markup`<p><b>Remedy:</b> ${standing.remedy}.</p>`}`;

/** Builds one self-contained page, a model at a time. If models have standings, the reference comes first. */
export class HtmlReport {
  private readonly sections: Markup[] = [];
  private readonly rows: { rank: Rank | undefined; row: Markup }[] = [];
  private readonly layers: (Layer & { isOut: boolean })[] = [];
  private readonly ghosts: Layer[] = [];
  private readonly standings: Standing[] = [];
  private readonly findings: Pick<ReportedFinding, 'severity'>[] = [];
  private reference: Context | null = null;

  constructor(private readonly date = new Date()) {}

  add({ name, context, findings, snapshots, standing }: Subject): this {
    const { model } = context;
    const anchor = `model-${this.rows.length + 1}`;
    const colour = MODEL_COLOURS[this.rows.length % MODEL_COLOURS.length]!;
    const outlines = outlinesOf(model, thingsIn(model), uniformScale(metresPerUnit(model)));
    const pictureOf = (finding: ReportedFinding, index: number): Markup | null => {
      const snapshot = snapshots?.[index];
      return snapshot
        ? imageOf(snapshot, finding.title)
        : index < MAX_PICTURES
          ? planOfFinding(context, outlines, finding)
          : null;
    };
    const titles = titlesOf(model, findings);
    const swatch = markup`<i style="background:${colour}"></i>`;
    this.findings.push(...findings.map(({ severity }) => ({ severity })));
    if (standing) this.addToSitePlan(name, context, standing, colour);
    // Only what is wrong is spelt out in the table. The reasons for the rest are with each model.
    const isWrong = standing && (standing.rank === 'out' || standing.moved > 0);
    this.rows.push({
      rank: standing?.rank,
      row: markup`<tr><th>${swatch}<a href="#${anchor}">${name}</a></th>${
        standing &&
        markup`<td><b class="${standing.rank}">${shortVerdict(standing)}</b>${isWrong && standingOf(standing)}</td>`
      }<td>${findings.length > 0 ? tallyOf(findings) : 'None'}</td></tr>\n`,
    });
    this.sections
      .push(markup`<section id="${anchor}"><h2>${swatch}${name}</h2>${standing && !isWrong && standingOf(standing)}
<div class="place"><dl>${placeOf(context).map(([term, fact]) => markup`<dt>${term}</dt><dd>${fact}</dd>`)}</dl>${
      outlines.length > 0 && planOf([{ outlines, colour }], boundsOf(outlines), `Plan of ${name}`, 'Y')
    }</div>
${findings.length === 0 && markup`<p>No rule found a fault in this file.</p>`}${findings.map((finding, index) => findingOf(finding, titles[index]!, pictureOf(finding, index)))}</section>
`);
    return this;
  }

  /** A file that could not be read must not be missing in silence. */
  addUnreadable(name: string, cause: string): void {
    const row = markup`<tr><th>${name}</th><td colspan="2"><b class="out">not read</b><p>${cause}</p></td></tr>\n`;
    this.rows.push({ rank: undefined, row });
  }

  finish(): string {
    const verdict = this.standings.length > 0 ? overallVerdict(this.standings) : null;
    const unread = this.rows.length - this.sections.length;
    const rows = this.rows
      .toSorted((a, b) => RANKS.indexOf(a.rank!) - RANKS.indexOf(b.rank!))
      .map(({ row }) => row);
    return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Placement report</title><style>${new Markup(STYLE)}</style></head><body>
<header><h1>Placement report</h1><p class="cited">IFC Transform Lab, ${this.date.toISOString().slice(0, 10)}</p>
<p class="verdict">${verdict} The checks found ${tallyOf(this.findings)} in ${countOf(this.sections.length, 'file')}.${unread > 0 && ` ${countOf(unread, 'file')} could not be read.`}</p>
<table><thead><tr><th>Model</th>${verdict && markup`<th>Its place</th>`}<th>Findings</th></tr></thead><tbody>
${rows}</tbody></table>${this.sitePlan()}</header>
${this.sections}</body></html>
`.text;
  }

  private addToSitePlan(label: string, context: Context, standing: Standing, colour: string): void {
    this.standings.push(standing);
    this.reference ??= context;
    const [theirs, ours] = commonFrame(this.reference, context, standing.frame ?? 'project').matrices;
    const matrix = product(
      uniformScale(metresPerUnit(this.reference.model)),
      inverseOf(theirs) ?? theirs,
    ).multiply(ours);
    const outlinesAt = (place: Matrix4): Outline[] =>
      outlinesOf(context.model, thingsIn(context.model), place);
    const isOut = standing.rank === 'out';
    this.layers.push({ outlines: outlinesAt(matrix), colour, label, isOut });
    for (const motion of isOut ? standing.motions : [])
      this.ghosts.push({
        outlines: outlinesAt(product(matrix, new Matrix4().fromArray(motion))),
        colour: GHOST,
      });
  }

  /** The reference with the models near it. The others get a signpost. */
  private sitePlan(): Markup | null {
    const [first, ...others] = this.layers
      .map(({ outlines }) => boundsOf(outlines))
      .filter((box) => !box.isEmpty());
    if (!first || this.layers.length < 2) return null;
    const near = first.clone().expandByScalar(3 * first.getSize(new Vector2()).length() + 20);
    const view = others.filter((box) => near.containsBox(box)).reduce((all, box) => all.union(box), first);
    const out = this.layers.filter(({ isOut }) => isOut);
    const rest = this.layers
      .filter(({ isOut }) => !isOut)
      .map((layer) => (out.length > 0 ? { ...layer, colour: SURROUNDINGS } : layer));
    const key =
      this.ghosts.length > 0 && ' What is out of place is in its own colour, and in green where it belongs.';
    return markup`<figure>${planOf([...rest, ...this.ghosts, ...out], view, 'Plan of all models', 'Y')}<figcaption>All models from above, in the reference’s project coordinates.${key}</figcaption></figure>`;
  }
}
