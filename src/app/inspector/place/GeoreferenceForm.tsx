import { useMemo, type ReactNode } from 'react';
import { MathUtils } from 'three';
import { lengthUnitOfSize, METRE } from '../../../core/ifc/units.ts';
import { combinedFactorOf } from '../../../core/operations/georeference/request.ts';
import { crsUnder } from '../../../core/operations/georeference/map-position.ts';
import { formatNumber } from '../../../core/text/wording.ts';
import { Row, Segmented, Select, type Options } from '../../ui/controls.tsx';
import type { MapHandles } from '../../ui/locator-handles.ts';
import { useModel, useWorkspace, workspace } from '../store.ts';
import { useDocument } from '../use-document.ts';
import { coordinatesOfStray } from './plan-pairing.ts';
import type { GeoreferenceDraft } from '../workspace/forms-state.ts';
import { useOverlay } from '../viewer/overlays.ts';
import { CrsChooser } from './CrsChooser.tsx';
import {
  crsOf,
  firstDraft,
  footprintUnder,
  convergenceAtPin,
  doubtsAbout,
  pinOnEarth,
  mapPositionOfDraft,
  turnedAboutPin,
  typedCoordinates,
  withCrs,
  withPinOnEarth,
} from './draft.ts';
import { claimedIn, type FormProps } from './form.ts';
import { LikeFile } from './LikeFile.tsx';
import { Outcome } from './Outcome.tsx';
import { PositionFields } from './PositionFields.tsx';
import { SurveyPoints } from './SurveyPoints.tsx';

const WAYS = [
  ['position', 'By position'],
  ['points', 'By points'],
  ['like', 'From a model'],
] as const;

const set = (georeference: GeoreferenceDraft): void => workspace.forms.set({ georeference });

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

  const pin = crs && way === 'position' ? pinOnEarth(start, crs, draft) : null;
  const convergence = crs ? convergenceAtPin(start, crs, draft) : 0;
  const handles: MapHandles | undefined =
    crs && pin
      ? {
          middle: pin,
          heading: MathUtils.degToRad(draft.turn - convergence),
          onMove: (lonLat) => set(withPinOnEarth(start, crs, draft, lonLat)),
          onTurn: (heading) =>
            set(
              turnedAboutPin(
                start,
                crs,
                draft,
                Number((MathUtils.radToDeg(heading) + convergence).toFixed(1)),
              ),
            ),
        }
      : undefined;
  const rings = useDocument((document) => document.outline()).value?.rings;
  const plans = useWorkspace((state) => state.plans);
  useOverlay({
    map: {
      outline: mapPosition
        ? rings?.map((outline) => footprintUnder(geodesy, { ...start, outline }, mapPosition))
        : [],
      footprint: mapPosition ? footprintUnder(geodesy, start, mapPosition) : [],
      area: crs?.area ?? null,
      claimed: crs ? claimedIn(whereabouts) : draft.near,
      handles,
      onPick: crs ? undefined : (near) => set({ ...draft, near }),
    },
  });
  const surveyed =
    way === 'points' ? (points.map(typedCoordinates).find(Boolean) ?? coordinatesOfStray(plans)) : null;
  const chooseWay = (next: GeoreferenceDraft['way']): void => {
    set({ ...draft, way: next, scale: draft.scale === 'fit' ? 1 : draft.scale });
    workspace.forms.open('georeference');
  };
  const position = way === 'position' && (
    <PositionFields start={start} crs={crs} draft={draft} onChange={set} />
  );
  return (
    <>
      <Segmented label="Way" value={way} options={WAYS} onChange={chooseWay} />
      {!crs && position}
      {way === 'like' ? (
        <LikeFile value={draft.like} onChange={(like) => set({ ...draft, like })} />
      ) : (
        <CrsChooser
          geodesy={geodesy}
          value={draft.crs}
          near={pin ?? draft.near}
          coordinates={surveyed?.map((value) => value * (crs?.unitSize ?? 1)) ?? (crs ? null : start.home)}
          onChange={(name) => set(withCrs(props, draft, name))}
        />
      )}
      {crs && position}
      {way === 'points' && (
        <SurveyPoints fit={fit} start={start} crs={crs} unit={crs ? lengthUnitOfSize(crs.unitSize) : METRE} />
      )}
      {combined !== null && <ScaleChoice draft={draft} combined={combined} />}
      <Outcome
        form="georeference"
        action="Put it there"
        proposal={
          'options' in result
            ? { change: { kind: 'georeference', options: result.options } }
            : 'todo' in result
              ? result.todo
              : ''
        }
        refusal={'refused' in result ? result.refused : null}
        warnings={fit ? doubtsAbout(fit, points) : []}
        said={fit?.mapPosition.notes}
      />
    </>
  );
}
