import { useMemo, type ReactNode } from 'react';
import type { Vector3 } from 'three';
import { domainOf } from '../../../core/geometry/curves/curve.ts';
import { nearestParameter } from '../../../core/geometry/curves/measure.ts';
import { toVector3 } from '../../../core/geometry/vectors.ts';
import { countOf, formatNumber } from '../../../core/text/wording.ts';
import { Grid } from '../../scene/Grid.tsx';
import { Handle, snapped } from '../../scene/Handle.tsx';
import { Hull } from '../../scene/hull.ts';
import { Key } from '../../scene/Key.tsx';
import { GridLabels, KeepOff, Marker, Path } from '../../scene/marks.tsx';
import { useProjection } from '../../scene/pane.ts';
import { Polylines } from '../../scene/Polylines.tsx';
import { roundStep } from '../../scene/rig.ts';
import { Stage, type Pane } from '../../scene/Stage.tsx';
import { useRig } from '../../scene/use-rig.ts';
import { Notice } from '../../ui/controls.tsx';
import { useLastGood } from '../../ui/hooks.ts';
import { snapTo } from '../../ui/number-text.ts';
import { usePalette } from '../../ui/theme.ts';
import type { OffsetState, ViewProps } from '../state.ts';
import { analyse, probeAt, type Analysis, type Probe } from './analysis.ts';
import { pointsOf, withPointMoved } from './curve-edits.ts';

const MAX_MARKS = 60;

function ProbeMarks({
  probe: { point, tangent, side, curvature },
  planar,
}: {
  probe: Probe;
  planar: boolean;
}): ReactNode {
  const { rig, isInSight } = useProjection();
  const length = rig.unitsPerPixel * 54;
  const radius = 1 / curvature.length();
  const inward = curvature.clone().normalize();
  const centre = point.clone().addScaledVector(inward, radius);
  const isCentreInSight = isInSight(centre);
  const sweep = Math.min(Math.PI, (rig.radius * 3) / radius);
  const circle = Array.from({ length: 65 }, (_, step) => (step / 32 - 1) * sweep).map((angle) =>
    centre
      .clone()
      .addScaledVector(inward, -radius * Math.cos(angle))
      .addScaledVector(tangent, radius * Math.sin(angle)),
  );
  return (
    <>
      {radius < rig.radius * 1e3 && <Path term="curvature" className="given" points={circle} />}
      {radius < rig.radius * 3 && (
        <Marker
          term="curvature"
          at={isCentreInSight ? centre : circle[36]!}
          glyph={isCentreInSight ? 'dot' : 'none'}
          label={`r = ${formatNumber(radius, 2)}`}
        />
      )}
      <Path
        arrow
        term="x"
        label="T"
        className="derived"
        points={[point, point.clone().addScaledVector(tangent, length)]}
      />
      <Path
        arrow
        term="y"
        label={planar ? '⊥T' : 'V×T'}
        className="derived"
        points={[point, point.clone().addScaledVector(side, length)]}
      />
    </>
  );
}

function Features({
  analysis: { offset, crossings, joinLoops, collapsed, points, state },
}: {
  analysis: Analysis;
}): ReactNode {
  const marks = (
    places: Vector3[],
    term: string,
    glyph: 'diamond' | 'ring' | 'triangle',
    below: boolean,
    label = term,
  ): ReactNode =>
    places
      .slice(0, MAX_MARKS)
      .map((at, index) => (
        <Marker
          key={index}
          at={at}
          term={term}
          glyph={glyph}
          below={below}
          label={index === 0 ? label : undefined}
        />
      ));
  return (
    <>
      <KeepOff points={points} />
      {marks(offset.corners, 'corner', 'triangle', true)}
      {marks(offset.gaps, 'gap', 'triangle', true)}
      {!state.trimLoops && marks(offset.cusps, 'cusp', 'diamond', true)}
      {marks(crossings, 'crossing', 'ring', false)}
      {marks(joinLoops, 'ghost', 'ring', false, 'loop of our join')}
      {collapsed && <Marker at={points[0]!} term="cusp" glyph="diamond" label="shrunk to a point" />}
    </>
  );
}

function describeOffset({ offset, crossings, state }: Analysis): string {
  const { Distance } = state.entity;
  return `The offset lies ${formatNumber(Math.abs(Distance))} to the ${Distance < 0 ? 'right' : 'left'} of its basis, with ${countOf(offset.cusps.length, 'cusp')}, ${countOf(crossings.length, 'crossing')} and ${countOf(offset.corners.length, 'corner')}.`;
}

function OffsetStage({
  analysis,
  state,
  onChange,
  inPage,
  fields,
  target: goal,
  concealed,
  pane,
  hide = [],
}: ViewProps<OffsetState> & { analysis: Analysis }): ReactNode {
  const aim = goal && analyse(goal);
  const target = typeof aim === 'object' ? aim.shown : undefined;
  const palette = usePalette();
  const { basis, basisLine, shown, family, orders, selfIntersects } = analysis;
  const { entity } = analysis.state;
  const { snap } = state;
  const planar = basis.dim === 2;
  const points = useMemo(() => pointsOf(state.entity), [state.entity]);
  const lines = useMemo(
    () => ({
      basis: [basisLine],
      image: orders ? [orders.basis] : [],
      other: orders ? [orders.transformFirst] : [],
    }),
    [basisLine, orders],
  );
  const bounds = useMemo(() => {
    const drawn = [
      basisLine,
      analysis.points,
      ...family,
      ...(target ?? []),
      ...(orders ? [...orders.offsetFirst, orders.transformFirst] : []),
    ];
    return new Hull([...drawn.flat(), ...pointsOf(analysis.state.entity).map(toVector3)]);
  }, [analysis, basisLine, family, orders, target]);
  const { rig, fit } = useRig(planar, bounds, {
    pose: state.camera,
    onSettle: (camera) => onChange({ ...state, camera }),
  });

  const probe = probeAt(analysis, state.probe);
  const allows = (name: string): boolean => !fields || fields.includes(name);
  const [start, end] = domainOf(basis);
  const slide = (fraction: number): void => onChange({ ...state, probe: Math.min(1, Math.max(0, fraction)) });
  const hasPolygon = 'ControlPointsList' in entity.BasisCurve ? entity.BasisCurve.ControlPointsList : null;
  const tip = probeAt(analysis, 1);

  const offsetScene = (
    <>
      <Polylines lines={family} colour={palette.shape} width={1} />
      <Polylines lines={shown} colour={palette.accent} width={3} layer={2} />
    </>
  );
  const distance = <Path term="offset" className="given" points={[probe.point, probe.onOffset]} />;
  const distanceHandle = allows('Distance') && (
    <Handle
      label="Distance"
      at={probe.onOffset}
      track={{ line: probe.side }}
      snap={snap}
      term="offset"
      shape="square"
      onMove={({ point, step }) =>
        onChange({
          ...state,
          entity: {
            ...state.entity,
            Distance: snapTo(point.sub(probe.point).dot(probe.side), roundStep(step / 5)),
          },
        })
      }
    />
  );
  const isMerged = (orders !== null || pane !== undefined) && !concealed;
  const left: Pane = {
    title: isMerged ? 'Basis and offset' : 'Basis',
    scene: (
      <>
        <Grid />
        <Polylines lines={lines.basis} colour={palette.ink} width={2.5} layer={1} />
        {pane && target && <Polylines lines={target} colour={palette.target} width={6} />}
        {isMerged && offsetScene}
      </>
    ),
    marks: (
      <>
        <GridLabels />
        {hasPolygon && hasPolygon.length <= MAX_MARKS && allows('points') && (
          <Path className="faint" points={hasPolygon.map(toVector3)} />
        )}
        <Path
          arrow
          term="basis"
          points={[tip.point.clone().addScaledVector(tip.tangent, -analysis.size / 50), tip.point]}
        />
        <KeepOff points={basisLine} />
        {concealed && <Marker at={probe.point} term="probe" />}
        <ProbeMarks probe={probe} planar={planar} />
        {isMerged && distance}
        {isMerged && pane && <Features analysis={analysis} />}
      </>
    ),
    handles: (
      <>
        {allows('points') &&
          points.length <= MAX_MARKS &&
          points.map((point, index) => (
            <Handle
              key={index}
              label={`Point ${index + 1}`}
              at={toVector3(point)}
              snap={snap}
              term="basis"
              shape="ring"
              onMove={(move) =>
                onChange({ ...state, entity: withPointMoved(state.entity, point, snapped(point, move)) })
              }
            />
          ))}
        {concealed ? null : (
          <Handle
            label="Probe"
            at={probe.point}
            snap={false}
            term="probe"
            onMove={({ point }) => slide((nearestParameter(basis, point) - start) / (end - start))}
            onKey={(sideways, upwards) => slide(state.probe + (sideways + upwards) / 50)}
          />
        )}
        {isMerged && distanceHandle}
      </>
    ),
  };
  const right: Pane = {
    title: 'Offset',
    badge: concealed ? (
      <span className="badge">Predict first</span>
    ) : (
      !hide.includes('badge') && (
        <span className={selfIntersects ? 'badge badge-warning' : 'badge'}>
          {selfIntersects
            ? 'Crosses itself'
            : analysis.joinLoops.length > 0
              ? 'Only our joins cross'
              : 'No crossing'}
        </span>
      )
    ),
    scene: (
      <>
        <Grid />
        <Polylines lines={lines.basis} colour={palette.muted} width={1.5} layer={1} />
        {target && <Polylines lines={target} colour={palette.target} width={6} />}
        {!concealed && offsetScene}
      </>
    ),
    marks: (
      <>
        <GridLabels />
        <KeepOff points={basisLine} />
        {!concealed && distance}
        {!concealed && <Features analysis={analysis} />}
      </>
    ),
    handles: !concealed && distanceHandle,
  };
  const compared: Pane | null = orders && {
    title: 'Transformed',
    badge: (
      <>
        <Key colour="accent">Offset, then transform</Key>
        <Key colour="second">Transform, then offset</Key>
      </>
    ),
    scene: (
      <>
        <Grid />
        <Polylines lines={lines.image} colour={palette.muted} width={1.5} />
        <Polylines lines={orders.offsetFirst} colour={palette.accent} width={4} layer={1} />
        <Polylines lines={lines.other} colour={palette.second} width={1.5} layer={2} />
      </>
    ),
    marks: <GridLabels />,
  };
  const ordersText = orders
    ? ` Transforming before and after offsetting ${orders.apart > 0 ? `differ by up to ${formatNumber(orders.apart, 2)}` : 'give the same curve'}.`
    : '';
  return (
    <Stage
      rig={rig}
      panes={pane ? [compared ?? { ...left, badge: right.badge }] : [left, compared ?? right]}
      onFit={fit}
      inPage={inPage}
      description={
        concealed ? 'The offset is hidden until you answer.' : describeOffset(analysis) + ordersText
      }
    />
  );
}

export function OffsetView(props: ViewProps<OffsetState>): ReactNode {
  const result = analyse(props.state);
  const analysis = useLastGood(typeof result === 'string' ? null : result);
  return (
    <div className="stage-holder">
      {analysis ? <OffsetStage {...props} analysis={analysis} /> : <div className="stage" />}
      {typeof result === 'string' && (
        <div className="stage-fault">
          <Notice tone="error">
            {result} {analysis && 'This is the last good picture.'}
          </Notice>
        </div>
      )}
    </div>
  );
}
