import { ArrowUp, Crosshair, FileUp, Spline, Trash2 } from 'lucide-react';
import { useState, type ClipboardEvent, type ReactNode } from 'react';
import { MathUtils, Vector3 } from 'three';
import { boxAround, diagonalOf } from '../../../core/geometry/boxes.ts';
import type { PlacingStart } from '../../document/questions/place.ts';
import { type Residual } from '../../../core/geometry/survey.ts';
import { toVector3 } from '../../../core/geometry/vectors.ts';
import { symbolOf, type Unit } from '../../../core/ifc/units.ts';
import type { SurveyFit } from '../../../core/operations/survey/fit.ts';
import { MAX_TABLE_BYTES, readSurveyTable } from '../../../core/exchange/table/table.ts';
import { Marker, Path } from '../../scene/marks.tsx';
import { countOf, formatCount, formatMetres, formatVector, tidy } from '../../../core/text/wording.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Notice } from '../../ui/controls.tsx';
import { parseNumber, parseTuple } from '../../ui/number-text.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { chooseFile } from '../../ui/transfer.ts';
import { useSession, useModel, useWorkspace, workspace } from '../store.ts';
import { useOverlay } from '../viewer/overlays.ts';
import type { PointDraft } from '../workspace/forms-state.ts';
import { isComplete } from './draft.ts';
import { orRefusal } from './form.ts';
import type { Crs } from '../../../core/map/crs/crs.ts';
import { pickOnPlan } from './plan-pairing.ts';

/** A longer table is fitted whole, and shown by its worst points. */
const MAX_SHOWN = 60;
/** Residuals under this are rounding, and get no arrow. */
const NOTHING_METRES = 0.0005;
const AXES = ['Easting', 'Northing', 'Height'];

const nextKey = (points: readonly PointDraft[]): number =>
  points.reduce((most, { key }) => Math.max(most, key), 0) + 1;

const formatMiss = (metres: number): string =>
  metres < NOTHING_METRES ? '0 mm' : formatMetres(Number(metres.toFixed(3)));

function change(key: number, changes: Partial<PointDraft>): void {
  workspace.forms.set(({ points }) => ({
    points: points.map((point) => (point.key === key ? { ...point, ...changes } : point)),
  }));
}

/** The arrow points as on the map, with north up. */
function Miss({ vector: [east, north, up], distance, outlier }: Residual): ReactNode {
  const parts = `${formatVector(
    [east, north, up].map((metres) => metres * 1000),
    1,
  )} mm east, north and up`;
  return (
    <span className={outlier ? 'miss outlier' : 'miss'} title={parts}>
      {Math.hypot(east, north) >= NOTHING_METRES && (
        <ArrowUp size={15} aria-label={parts} style={{ rotate: `${Math.atan2(east, north)}rad` }} />
      )}
      {formatMiss(distance)}
      {outlier && ' outlier'}
    </span>
  );
}

function PointRow({
  point,
  residual,
  onPick,
}: {
  point: PointDraft;
  residual?: Residual;
  onPick: () => void;
}): ReactNode {
  const { key, name, model, map } = point;
  const paste = (event: ClipboardEvent): void => {
    const values = parseTuple(event.clipboardData.getData('text'));
    if (!values || values.length > 3) return;
    event.preventDefault();
    change(key, { map: map.map((text, axis) => String(values[axis] ?? text)) });
  };
  const faults = map.map((text) => (text.trim() === '' ? 0 : parseNumber(text)));
  const fault = faults.find((each) => typeof each === 'string');
  return (
    <li>
      <div className="point-head">
        <strong>{name}</strong>
        <span className="hint">{model ? `${formatVector(model).slice(1, -1)} m` : 'not picked yet'}</span>
        {residual && <Miss {...residual} />}
        <IconButton icon={Crosshair} label={`Pick ${name} on the model`} onClick={onPick} />
        <IconButton
          icon={Trash2}
          label={`Remove ${name}`}
          onClick={() =>
            workspace.forms.set(({ points }) => ({ points: points.filter((other) => other.key !== key) }))
          }
        />
      </div>
      <div className="point-coordinates">
        {AXES.map((axis, index) => (
          <input
            key={axis}
            id={`point-${key}-${index}`}
            type="text"
            inputMode="decimal"
            autoComplete="off"
            aria-label={`${name} ${axis.toLowerCase()}`}
            aria-invalid={typeof faults[index] === 'string'}
            placeholder={axis}
            value={map[index]}
            onPaste={paste}
            onChange={({ target }) => change(key, { map: map.with(index, target.value) })}
          />
        ))}
      </div>
      {fault && <p className="field-error">{fault}</p>}
    </li>
  );
}

/** A round number of times that makes the longest kept residual about a tenth of the model. */
function exaggerationOf({ residuals }: SurveyFit, size: number): number {
  const longest = residuals.reduce(
    (most, { distance, outlier }) => (outlier ? most : Math.max(most, distance)),
    NOTHING_METRES,
  );
  const wanted = Math.max(1, size / 7 / longest);
  const power = 10 ** Math.floor(Math.log10(wanted));
  return power * [5, 2, 1].find((digit) => digit * power <= wanted)!;
}

export function SurveyPoints({
  fit,
  start,
  crs,
  unit,
}: {
  crs: Crs | null;
  fit: SurveyFit | undefined;
  start: PlacingStart;
  unit: Unit;
}): ReactNode {
  const { session, overview } = useSession();
  const points = useModel(({ forms }) => forms.points);
  const hasPlans = useWorkspace(({ plans }) => plans.length > 0);
  const [failure, setFailure] = useState<string | null>(null);
  const residuals = new Map(points.filter(isComplete).map((point, index) => [point, fit?.residuals[index]]));
  const missOf = (point: PointDraft): number => residuals.get(point)?.distance ?? Infinity;
  const shown =
    points.length > MAX_SHOWN
      ? points.toSorted((a, b) => missOf(b) - missOf(a) || 0).slice(0, MAX_SHOWN)
      : points;
  const size = Math.max(1, diagonalOf(boxAround(start.outline)));
  const times = fit ? exaggerationOf(fit, size) : 1;

  useOverlay({
    marks: shown.map((point) => {
      if (!point.model) return null;
      const residual = residuals.get(point);
      const at = toVector3(point.model).divideScalar(overview.length.size);
      const arrow = new Vector3(...(residual?.vector ?? []))
        .applyAxisAngle(new Vector3(0, 0, 1), -MathUtils.degToRad(fit?.mapPosition.turn ?? 0))
        .multiplyScalar(times)
        .clampLength(0, size / 3)
        .divideScalar(overview.length.size);
      const className = residual?.outlier ? 'survey-mark outlier' : 'survey-mark';
      return (
        <g key={point.key}>
          {residual && residual.distance >= NOTHING_METRES && (
            <Path arrow className={className} points={[at, arrow.add(at)]} />
          )}
          <Marker
            at={at}
            className={className}
            label={residual ? `${point.name} · ${formatMiss(residual.distance)}` : point.name}
          />
        </g>
      );
    }),
  });

  const pick = async (known?: PointDraft, pairsWith?: Crs): Promise<void> => {
    const names = new Set(points.map(({ name }) => name));
    let number = points.length + 1;
    while (names.has(`P${number}`)) number++;
    const point = known ?? { key: nextKey(points), name: `P${number}`, model: null, map: ['', '', ''] };
    const picked = await workspace.picking.pickPoint(
      `Click ${point.name} on the model: a corner ${pairsWith ? 'that the plan has too' : 'whose map coordinates you know'}.`,
      session,
    );
    if (!picked) return;
    const model = picked.point.map((value) => Number((value * overview.length.size).toFixed(5)) + 0);
    if (known) return change(known.key, { model });
    workspace.forms.set((state) => ({ points: [...state.points, { ...point, model }] }));
    if (!pairsWith)
      return void requestAnimationFrame(() => document.getElementById(`point-${point.key}-0`)?.focus());
    const map = await pickOnPlan(`Click ${point.name} on the plan.`, pairsWith);
    if (map) change(point.key, { map });
  };
  const load = async (file: File): Promise<void> => {
    const bytes = new Uint8Array(await file.slice(0, MAX_TABLE_BYTES + 1).arrayBuffer());
    const read = orRefusal(() => readSurveyTable(bytes, unit));
    setFailure(typeof read === 'string' ? `${file.name}: ${read}` : null);
    if (typeof read === 'string') return;
    const names = new Set(read.map(({ name }) => name));
    // A table without model coordinates fills in the points of the same names that were picked before.
    workspace.forms.set((state) => ({
      points: [
        ...state.points.filter(({ name }) => !names.has(name)),
        ...read.map(({ name, model, map }, index) => ({
          key: nextKey(state.points) + index,
          name,
          model: model ?? state.points.find((old) => old.name === name)?.model ?? null,
          map: AXES.map((_, axis) => (map[axis] === undefined ? '' : String(tidy(map[axis])))),
        })),
      ],
    }));
  };

  return (
    <div className="stack">
      {points.length === 0 && (
        <p className="hint">
          Pick corners of the model whose map coordinates you know. Two are enough, and with four a wrong one
          is found. A table has name, easting, northing and height, and may have x, y and z.
        </p>
      )}
      {points.length > 0 && (
        <div className="point-coordinates hint" aria-hidden>
          {AXES.map((axis) => (
            <span key={axis}>
              {axis}, {symbolOf(unit)}
            </span>
          ))}
        </div>
      )}
      {points.length > 0 && (
        <ul className="survey-points" aria-label="Survey points">
          {shown.map((point) => (
            <PointRow
              key={point.key}
              point={point}
              residual={residuals.get(point)}
              onPick={() => inBackground(pick(point))}
            />
          ))}
        </ul>
      )}
      {shown.length < points.length && (
        <p className="hint">
          These are the {MAX_SHOWN} worst of {countOf(points.length, 'point')}.
        </p>
      )}
      {hasPlans && !crs && <p className="hint">Choose the CRS, and corners can be paired with the plan’s.</p>}
      <div className="actions">
        {hasPlans && crs && (
          <Button primary={!fit} icon={Spline} onClick={() => inBackground(pick(undefined, crs))}>
            Pair a corner with the plan
          </Button>
        )}
        <Button icon={Crosshair} onClick={() => inBackground(pick())}>
          Pick a point
        </Button>
        <Button icon={FileUp} onClick={() => chooseFile((file) => inBackground(load(file)))}>
          Load a table…
        </Button>
        {points.length > 4 && <Button onClick={() => workspace.forms.set({ points: [] })}>Clear</Button>}
      </div>
      {failure && <Notice tone="error">{failure}</Notice>}
      {fit && (
        <p className="survey-summary">
          <strong>The points miss by {formatMiss(fit.rms)}</strong> (root mean square).{' '}
          {points.every(({ model, map }) => !map[2]?.trim() || (model?.length ?? 0) < 3) &&
            'No point has a height, so the model’s origin is put at height 0. '}
          {fit.residuals.some(({ distance }) => distance >= NOTHING_METRES) && times > 1 && (
            <span className="hint">
              Arrows on the model are {formatCount(times)} times their length, and an outlier’s is cut short.
            </span>
          )}
        </p>
      )}
    </div>
  );
}
