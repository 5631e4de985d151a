import { useMemo, type ReactNode } from 'react';
import { MathUtils } from 'three';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { lengthUnitOfSize, METRE, symbolOf } from '../../../core/ifc/units.ts';
import type { Crs, LonLat } from '../../../core/map/crs/crs.ts';
import { combinedFactorOf } from '../../../core/operations/georeference/request.ts';
import { crsUnder } from '../../../core/operations/georeference/map-position.ts';
import { formatNumber } from '../../../core/text/wording.ts';
import { Notice, Row, Segmented, Select, type Options } from '../../ui/controls.tsx';
import type { MapHandles } from '../../ui/locator-handles.ts';
import { useModel, workspace } from '../store.ts';
import type { GeoreferenceDraft } from '../workspace/forms-state.ts';
import { useOverlay } from '../viewer/overlays.ts';
import { CrsChooser } from './CrsChooser.tsx';
import {
  crsOf,
  firstDraft,
  footprintUnder,
  middleOnEarth,
  mapPositionOfDraft,
  turnedAboutMiddle,
  typedCoordinates,
  withCrs,
  withMiddleAt,
} from './draft.ts';
import { Field, Fields } from './Fields.tsx';
import { claimedIn, type FormProps } from './form.ts';
import { LikeFile } from './LikeFile.tsx';
import { Outcome } from './Outcome.tsx';
import { SurveyPoints } from './SurveyPoints.tsx';

const WAYS = [
  ['position', 'By position'],
  ['points', 'By survey points'],
  ['like', 'Like a file'],
] as const;

const set = (georeference: GeoreferenceDraft): void => workspace.forms.set({ georeference });

function Position({ draft, crs }: { draft: GeoreferenceDraft; crs: Crs | null }): ReactNode {
  const { at, turn, near } = draft;
  const lonLat = crs ? crs.toLonLat(at[0], at[1]) : near;
  const setLonLat = (next: LonLat): void => {
    const point = crs?.fromLonLat(next);
    set({
      ...draft,
      near: next,
      ...(point && { at: [Number(point[0].toFixed(4)), Number(point[1].toFixed(4)), at[2]] }),
    });
  };
  const unit = symbolOf(crs ? lengthUnitOfSize(crs.unitSize) : METRE);
  const takeAll = (values: number[]): void =>
    set({ ...draft, at: at.map((old, axis) => values[axis] ?? old) as Triple });
  return (
    <Fields legend={crs ? 'The project’s origin is at' : 'Or say roughly where it is, here or on the map'}>
      {crs &&
        ['Easting', 'Northing', 'Height'].map((name, axis) => (
          <Field
            key={name}
            label={name}
            unit={unit}
            decimals={3}
            value={at[axis]!}
            onTuple={takeAll}
            onChange={(value) => set({ ...draft, at: at.with(axis, value) as Triple })}
          />
        ))}
      {([1, 0] as const).map((axis) => (
        <Field
          key={axis}
          label={axis === 1 ? 'Latitude' : 'Longitude'}
          unit={axis === 1 ? '° north' : '° east'}
          step={1e-5}
          decimals={6}
          value={lonLat?.[axis] ?? 0}
          isDefault={!lonLat}
          refuse={(degrees) =>
            Math.abs(degrees) <= 180 / (axis + 1) ? null : `It must be within ±${180 / (axis + 1)}.`
          }
          onTuple={([latitude = 0, longitude = 0]) =>
            Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && setLonLat([longitude, latitude])
          }
          onChange={(degrees) =>
            setLonLat((crs && lonLat ? lonLat : (near ?? [0, 0])).with(axis, degrees) as LonLat)
          }
        />
      ))}
      {crs && (
        <Field
          label="X from east"
          unit="° ↺"
          step={1}
          decimals={4}
          value={turn}
          onChange={(value) => set({ ...draft, turn: value })}
        />
      )}
    </Fields>
  );
}

function ScaleChoice({ draft, combined }: { draft: GeoreferenceDraft; combined: number }): ReactNode {
  const { scale, way } = draft;
  const options: Options<string> = [
    ['1', 'None: true to size'],
    ['auto', `Combined factor, ${formatNumber(combined, 6)}`],
    ...(way === 'points' ? [['fit', 'Fit it to the points'] as const] : []),
    ...(typeof scale === 'number' && scale !== 1
      ? [[String(scale), `As the file has it, ${formatNumber(scale, 6)}`] as const]
      : []),
  ];
  return (
    <div>
      <Row label="Scale factor">
        <Select
          label="Scale factor"
          value={String(scale)}
          options={options}
          onChange={(value) =>
            set({ ...draft, scale: value === 'auto' || value === 'fit' ? value : Number(value) })
          }
        />
      </Row>
      <p className="hint">Here, 100 m on the ground is {formatNumber(100 * combined)} m on this map.</p>
    </div>
  );
}

export function GeoreferenceForm(props: FormProps): ReactNode {
  const { geodesy, start, whereabouts } = props;
  const stored = useModel(({ forms }) => forms.georeference);
  const points = useModel(({ forms }) => forms.points);
  const draft = useMemo(() => stored ?? firstDraft(props), [stored, props]);
  const result = useMemo(() => mapPositionOfDraft(props, draft, points), [props, draft, points]);
  const { way } = draft;
  const { mapPosition, fit } = 'mapPosition' in result ? result : { mapPosition: null, fit: undefined };
  const crs = mapPosition
    ? crsUnder(geodesy, mapPosition, start.middle)
    : crsOf(geodesy, way === 'like' ? null : draft.crs);
  const combined =
    mapPosition && way !== 'like' ? combinedFactorOf(start.middle, geodesy, mapPosition) : null;

  const middle = crs && way === 'position' ? middleOnEarth(start, crs, draft) : null;
  const convergence = crs?.convergence(draft.at[0], draft.at[1]) ?? 0;
  const handles: MapHandles | undefined =
    crs && middle
      ? {
          middle,
          heading: MathUtils.degToRad(draft.turn) - convergence,
          onMove: (lonLat) => set(withMiddleAt(start, crs, draft, lonLat)),
          onTurn: (heading) =>
            set(
              turnedAboutMiddle(
                start,
                crs,
                draft,
                Number(MathUtils.radToDeg(heading + convergence).toFixed(1)),
              ),
            ),
        }
      : undefined;
  useOverlay({
    map: {
      footprint: mapPosition ? footprintUnder(geodesy, start, mapPosition) : [],
      area: crs?.area ?? null,
      claimed: crs ? claimedIn(whereabouts) : draft.near,
      handles,
      onPick: crs ? undefined : (near) => set({ ...draft, near }),
    },
  });
  const surveyed = way === 'points' ? points.map(typedCoordinates).find(Boolean) : null;
  return (
    <>
      <Segmented
        label="Way"
        value={way}
        options={WAYS}
        onChange={(next) => set({ ...draft, way: next, scale: draft.scale === 'fit' ? 1 : draft.scale })}
      />
      {way === 'like' ? (
        <LikeFile value={draft.like} onChange={(like) => set({ ...draft, like })} />
      ) : (
        <CrsChooser
          geodesy={geodesy}
          value={draft.crs}
          near={middle ?? draft.near}
          coordinates={surveyed?.map((value) => value * (crs?.unitSize ?? 1)) ?? (crs ? null : start.home)}
          onChange={(name) => set(withCrs(props, draft, name))}
        />
      )}
      {way === 'position' && <Position draft={draft} crs={crs} />}
      {way === 'points' && (
        <SurveyPoints fit={fit} start={start} unit={crs ? lengthUnitOfSize(crs.unitSize) : METRE} />
      )}
      {'refused' in result && <Notice tone="error">{result.refused}</Notice>}
      {combined !== null && <ScaleChoice draft={draft} combined={combined} />}
      <Outcome
        task="georeference"
        proposal={
          mapPosition
            ? { placing: { task: 'georeference', mapPosition }, from: start.middle, to: start.middle }
            : 'todo' in result
              ? result.todo
              : ''
        }
      />
    </>
  );
}
