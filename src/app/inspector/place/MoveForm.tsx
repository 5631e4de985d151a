import { Crosshair, Move } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { Box3, Matrix3, Vector3 } from 'three';
import type { Change } from '../../../core/changes/change.ts';
import type { Tree } from '../../document/overview.ts';
import { transformPoint } from '../../../core/geometry/matrices.ts';
import { toTriple, type Triple } from '../../../core/geometry/vectors.ts';
import { motionOf } from '../../../core/operations/move/motion.ts';
import { Path } from '../../scene/marks.tsx';
import { countOf } from '../../../core/text/wording.ts';
import { Button } from '../../ui/Button.tsx';
import { Row, Segmented, Select, type Options } from '../../ui/controls.tsx';
import { snapTo } from '../../ui/number-text.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { useDocument } from '../use-document.ts';
import { useSession, useModel, useWorkspace, workspace } from '../store.ts';
import { useOverlay } from '../viewer/overlays.ts';
import type { MoveDraft } from '../workspace/forms-state.ts';
import { Field, Fields } from './Fields.tsx';
import type { FormProps } from './form.ts';
import { MoveHandles } from './MoveHandles.tsx';
import { Outcome } from './Outcome.tsx';

const SPATIAL =
  /^Ifc(Site|Building|BuildingStorey|Facility|Bridge|Road|Railway|MarineFacility|Marine)(Part\w*)?$/;
const MAX_PARTS = 300;

const set = (changes: Partial<MoveDraft>): void =>
  workspace.forms.set(({ move }) => ({ move: { ...move, ...changes } }));
const rounded = (metres: number): number => Number(metres.toFixed(4)) + 0;

/** The sites, buildings and storeys, and any other element that is selected or chosen already. */
function choicesOf(
  { ids, types, names, depths }: Tree,
  selected: number | undefined,
  parts: readonly number[],
): Options<string> {
  const rows = [...types.keys()].filter((row) => SPATIAL.test(types[row]!)).slice(0, MAX_PARTS);
  const others = [selected, parts.length === 1 ? parts[0] : undefined].map((id) => ids.indexOf(id ?? -1));
  const all = new Set([...rows, ...others.filter((row) => row >= 0)]);
  const textOf = (row: number): string =>
    `${'\u2003'.repeat(rows.includes(row) ? depths[row]! : 0)}${types[row]!.replace(/^Ifc(Building(?=Storey))?/, '')} ${names[row] ? `“${names[row]}”` : `#${ids[row]}`}`;
  return [
    ['', 'The whole model'],
    ...[...all].map((row) => [String(ids[row]), textOf(row)] as const),
    ...(parts.length > 1
      ? [[parts.join(), `The ${countOf(parts.length, 'element')} of the finding`] as const]
      : []),
  ];
}

const DIRECTIONS = { compass: ['East', 'North', 'Up'], axes: ['Along X', 'Along Y', 'Up'] };
const ALONG = [
  ['compass', 'East and north'],
  ['axes', 'The model’s X and Y'],
] as const;

export function MoveForm({ start }: FormProps): ReactNode {
  const { session, overview } = useSession();
  const unit = overview.length.size;
  const draft = useModel(({ forms }) => forms.move);
  const { parts, by, turn, about } = draft;
  const selected = useWorkspace((state) => state.detail?.elementId);
  const isPlan = useWorkspace((state) => state.plan && state.mode === 'model');
  // The camera must hold still under a drag.
  const [dragged, setDragged] = useState<Partial<MoveDraft> | null>(null);
  const choices = useMemo(() => choicesOf(overview.tree, selected, parts), [overview.tree, selected, parts]);
  const { value: moved, isCurrent } = useDocument((document) => document.movingParts(parts), parts.join());
  const box = moved?.box ? new Box3(new Vector3(...moved.box[0]), new Vector3(...moved.box[1])) : null;
  const middle = (moved?.middle ?? start.middle).map(rounded) as Triple;
  const along = start.compass ? draft.along : 'axes';
  const compass = new Matrix3().fromArray(start.compass?.flat() ?? new Matrix3().elements);
  const basisOf = (directions: MoveDraft['along']): Matrix3 =>
    directions === 'compass' ? compass.clone() : new Matrix3();
  const shift = new Vector3(...by).applyMatrix3(basisOf(along));
  /** From metres along the project's axes to the numbers of the fields. */
  const typedAs = (step: Vector3, directions = along): Triple =>
    toTriple(step.clone().applyMatrix3(basisOf(directions).invert())).map(rounded) as Triple;
  const centre: [number, number] =
    about === 'origin' ? [0, 0] : about === 'middle' ? [middle[0], middle[1]] : about;
  const move = { by: toTriple(shift), turn, about: centre };
  const moves = turn % 360 !== 0 || by.some(Boolean);
  const motion = motionOf(move, unit);
  const pivot = new Vector3(...centre, middle[2]).divideScalar(unit);
  const end = pivot.clone().applyMatrix4(motion);
  const drag = (changes: Partial<MoveDraft>): void => {
    setDragged({ by, turn, ...changes });
    set(changes);
  };
  const isDragged = dragged?.by === by && dragged.turn === turn;
  useOverlay({
    preview: parts.length === 0 ? (moves ? { motion } : null) : moved && { motion, ids: moved.ids },
    fit: moves && box && !isDragged ? box.clone().applyMatrix4(motion).union(box) : null,
    marks: by.some(Boolean) && <Path arrow className="survey-mark" points={[pivot, end]} />,
    handles: (
      <MoveHandles
        at={end}
        turn={turn}
        onMove={(point, step) =>
          drag({
            by: typedAs(point.sub(pivot).multiplyScalar(unit)).map((metres, axis) =>
              Math.abs(metres - by[axis]!) < 1e-4 ? by[axis]! : snapTo(metres, step * unit),
            ) as Triple,
          })
        }
        onTurn={(degrees) => drag({ turn: degrees })}
      />
    ),
  });

  const pick = async (prompt: string, within?: typeof session, height = 0): Promise<Triple | null> => {
    const picked = await workspace.picking.pickPoint(prompt, within);
    if (!picked) return null;
    const [x, y, z] = transformPoint(workspace.toView(picked.session), picked.point).map(
      (value) => value * unit,
    );
    // A plan has no height of its own, so a move to it is level.
    return [x!, y!, picked.elementId === null ? height : z!];
  };
  const pickDistances = async (): Promise<void> => {
    const from = await pick('Click the point to move from.', session);
    const to = from && (await pick('Click where it should go, on any model or plan.', undefined, from[2]));
    if (to)
      set({
        by: typedAs(new Vector3(...to).sub(new Vector3(...from))),
        about: [rounded(from[0]), rounded(from[1])],
      });
  };
  const pickCentre = async (): Promise<void> => {
    const point = await pick('Click the point to turn about.');
    if (point) set({ about: [rounded(point[0]), rounded(point[1])] });
  };
  const change: Change = {
    kind: 'move',
    options: {
      ...(by.some(Boolean) && (along === 'compass' ? { byMap: by } : { by })),
      ...(turn !== 0 && { turn, about: centre }),
      ...(parts.length > 0 && { parts: parts.map((id) => `#${id}`) }),
    },
  };
  return (
    <>
      <Row label="What moves">
        <Select
          label="What moves"
          value={parts.join()}
          options={choices}
          onChange={(ids) => set({ parts: ids === '' ? [] : ids.split(',').map(Number) })}
        />
      </Row>
      {parts.length > 0 && moved && moved.ids.length > parts.length && (
        <p className="hint">With what belongs to it, that is {countOf(moved.ids.length, 'element')}.</p>
      )}
      <Fields legend="Move it by">
        {DIRECTIONS[along].map((name, axis) => (
          <Field
            key={axis}
            label={name}
            unit="m"
            value={by[axis]!}
            onTuple={(values) => set({ by: by.map((old, at) => values[at] ?? old) as Triple })}
            onChange={(value) => set({ by: by.with(axis, value) as Triple })}
          />
        ))}
      </Fields>
      <p className="hint">
        {along === 'compass'
          ? 'West, south and down are negative.'
          : !start.compass &&
            'The file gives no north. If its plan has north at the top, X is east and Y is north.'}
      </p>
      {start.compass && (
        <Segmented
          label="Directions"
          value={along}
          options={ALONG}
          onChange={(next) => set({ along: next, by: typedAs(shift, next) })}
        />
      )}
      <div className="actions">
        <Button icon={Crosshair} onClick={() => inBackground(pickDistances())}>
          From point to point
        </Button>
        {!isPlan && (
          <Button icon={Move} onClick={() => workspace.set({ mode: 'model', plan: true })}>
            Drag it in plan
          </Button>
        )}
      </div>
      <Fields legend="Turn it by">
        <Field
          label="Turn"
          unit="° anticlockwise"
          step={1}
          value={turn}
          onChange={(value) => set({ turn: value })}
        />
        {turn !== 0 &&
          ['X', 'Y'].map((name, axis) => (
            <Field
              key={name}
              label={`About ${name}`}
              unit="m"
              decimals={2}
              value={centre[axis]!}
              isDefault={about === 'middle'}
              onChange={(value) => set({ about: centre.with(axis, value) as [number, number] })}
            />
          ))}
      </Fields>
      {turn !== 0 && (
        <div className="chips">
          {(['middle', 'origin'] as const).map((each) => (
            <button
              key={each}
              type="button"
              className="chip"
              aria-pressed={about === each}
              onClick={() => set({ about: each })}
            >
              About {each === 'middle' ? 'its middle' : 'the origin'}
            </button>
          ))}
          <button
            type="button"
            className="chip"
            aria-pressed={Array.isArray(about)}
            onClick={() => inBackground(pickCentre())}
          >
            About a picked point
          </button>
        </div>
      )}
      <Outcome
        form="move"
        action="Move"
        proposal={
          !moves
            ? 'Give a distance or an angle.'
            : isCurrent
              ? { change, path: [middle, transformPoint(motionOf(move), middle)] }
              : 'Measuring…'
        }
      />
    </>
  );
}
