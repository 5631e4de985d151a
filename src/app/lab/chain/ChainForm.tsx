import { ArrowLeft, ArrowRight, Trash2 } from 'lucide-react';
import { lazy, memo, Suspense, useMemo, type ReactNode } from 'react';
import {
  isTransformLink,
  ROLES,
  titleOf,
  type ChainLink,
  type TransformLink,
} from '../../../core/chain/links.ts';
import { transformPoint } from '../../../core/geometry/matrices.ts';
import { evaluateTransform, isOperator } from '../../../core/geometry/transform.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { TRANSFORM_TYPES } from '../../../core/ifc/entities/transforms.ts';
import { formatVector } from '../../../core/text/wording.ts';
import { formatExact, formatExactVector } from '../../../core/text/working.ts';
import { SHAPE_NAMES, type ShapeName } from '../../scene/shapes.ts';
import { IconButton } from '../../ui/Button.tsx';
import { Facts, Notice, Row, Section, Select, Switch } from '../../ui/controls.tsx';
import { useSteady } from '../../ui/memo-control.tsx';
import { NumberField, VectorField } from '../../ui/NumberField.tsx';
import { WhereRules } from '../../ui/RuleList.tsx';
import { StageSlider } from '../../ui/StageSlider.tsx';
import { AXIS_TERMS } from '../../ui/terms.ts';
import { chosenLink, spaceOfChain, withEntity, withLink, type ChainState, type LabProps } from '../state.ts';
import { moved, removed, typesFor, withType } from './edits.ts';
import { LinkFields } from './LinkFields.tsx';
import { stageNamesOf } from './playback.ts';
import { useChain } from './use-chain.ts';

const MapLinkForm = lazy(() =>
  import('../map/MapLink.tsx').then((module) => ({ default: module.MapLinkForm })),
);

const SHAPE_OPTIONS = Object.entries(SHAPE_NAMES);
const WITH_PROFILE = [...SHAPE_OPTIONS, ['profile', 'The pasted profile'] as const];
const refuseSize = (size: number): string | null => (size >= 1e-6 ? null : 'It must be greater than zero.');

/** The same list for as long as it has the same words, so that a memoised control can rest. */
function useWords(words: readonly string[]): string[] {
  const key = JSON.stringify(words);
  return useMemo(() => JSON.parse(key) as string[], [key]);
}

export function ChainControls({ state, onChange }: LabProps<ChainState>): ReactNode {
  const stages = useWords(stageNamesOf(state.links));
  return (
    <StageSlider stages={stages} value={state.stage} onChange={(stage) => onChange({ ...state, stage })} />
  );
}

export const ChainFields = ({
  state,
  onChange,
  fields,
}: LabProps<ChainState> & { fields?: readonly string[] }): ReactNode => (
  <LinkFields
    key={state.chosen}
    link={chosenLink(state)}
    fields={fields}
    onChange={(link) => onChange(withLink(state, link))}
  />
);

function LinkTools({ state, onChange }: LabProps<ChainState>): ReactNode {
  const link = chosenLink(state);
  const tools = [
    [ArrowLeft, 'Move the link inwards', moved(state, -1)],
    [ArrowRight, 'Move the link outwards', moved(state, 1)],
    [Trash2, 'Remove the link', removed(state)],
  ] as const;
  return (
    <div className="link-tools">
      <Switch
        label="On"
        value={link.isOn}
        onChange={(isOn) => onChange(withLink(state, { ...link, isOn }))}
      />
      {tools.map(([icon, label, next]) => (
        <IconButton
          key={label}
          icon={icon}
          label={label}
          disabled={!next}
          onClick={() => next && onChange(next)}
        />
      ))}
    </div>
  );
}

function TransformFields({
  state,
  onChange,
  link,
}: LabProps<ChainState> & { link: TransformLink }): ReactNode {
  const { indeterminacies, implicitMirror } = evaluateTransform(link.entity);
  const types = useWords(typesFor(state, TRANSFORM_TYPES));
  const options = useMemo(() => types.map((type) => [type, type] as const), [types]);
  return (
    <>
      <Select
        label="Entity"
        value={link.entity.type}
        options={options}
        onChange={(type) => onChange(withType(state, type))}
      />
      <ChainFields state={state} onChange={onChange} />
      <p className="hint">
        <code>$</code> omits an attribute, and its default shows dashed. Drag a number to scrub it.
      </p>
      {indeterminacies.length > 0 && (
        <Notice tone="warning">
          {indeterminacies.join(' ')} The schema gives no answer, so a fallback is shown.
        </Notice>
      )}
      {implicitMirror && (
        <Notice tone="warning">This mirrors only because the omitted Axis2 defaults to (0, 1, 0).</Notice>
      )}
    </>
  );
}

function Derived({ entity }: Pick<TransformLink, 'entity'>): ReactNode {
  const { dim, scales, u, space } = evaluateTransform(entity);
  const letter = isOperator(entity) ? 'U' : 'P';
  const scaleNames = isOperator(entity)
    ? ['Scl', 'Scale2' in entity && 'Scl2', 'Scale3' in entity && 'Scl3']
    : [];
  return (
    <Section title="Derived">
      <div className="derived-facts">
        <Facts
          facts={u
            .slice(0, space)
            .map(
              (axis, index) =>
                [
                  `${letter}${index + 1}`,
                  formatExactVector(axis.slice(0, space), 3),
                  AXIS_TERMS[index],
                ] as const,
            )}
        />
        <Facts
          facts={scaleNames.map(
            (name, axis) =>
              typeof name === 'string' && ([name, formatExact(scales[axis]!), AXIS_TERMS[axis]] as const),
          )}
        />
        <Facts facts={[['Dim', dim]]} />
      </div>
      <p className="hint">
        {letter} is the new axes, made perpendicular and one unit long.
        {isOperator(entity) && ' Scl is the scale in force, defaults included.'} Dim counts the origin’s
        coordinates.
      </p>
    </Section>
  );
}

type Settings = Pick<ChainState, 'shape' | 'size' | 'ghost' | 'carried' | 'box' | 'snap'>;

const PictureSettings = memo(function PictureSettings({
  set,
  ...settings
}: Settings & { set: (changes: Partial<Settings>) => void }): ReactNode {
  const { shape, size } = settings;
  const switches = { ghost: 'Ghost of the original', carried: 'Carried grid', box: 'Unit box', snap: 'Snap' };
  return (
    <>
      <Row label="Shape">
        <Select
          label="Shape"
          value={typeof shape === 'string' ? shape : 'profile'}
          options={typeof shape === 'string' ? SHAPE_OPTIONS : WITH_PROFILE}
          onChange={(name) => set({ shape: name as ShapeName })}
        />
      </Row>
      {typeof shape === 'string' && (
        <Row label="Shape size">
          <NumberField
            label="Shape size"
            value={size}
            refuse={refuseSize}
            onChange={(next) => set({ size: next })}
          />
        </Row>
      )}
      <div className="switches">
        {(Object.keys(switches) as (keyof typeof switches)[]).map((name) => (
          <Switch
            key={name}
            label={switches[name]}
            value={settings[name]}
            onChange={(value) => set({ [name]: value })}
          />
        ))}
      </div>
    </>
  );
});

function Picture({ state, onChange }: LabProps<ChainState>): ReactNode {
  const { probe, shape, size, ghost, carried, box, snap } = state;
  const { matrix, map } = useChain(state);
  const space = spaceOfChain(state.links);
  const set = useSteady((changes: Partial<ChainState>) => onChange({ ...state, ...changes }));
  return (
    <Section title="Picture">
      <Row label="Probe">
        <VectorField
          label="Probe"
          value={probe.slice(0, space)}
          onChange={([x = 0, y = 0, z = 0]) => set({ probe: [x, y, z] })}
        />
      </Row>
      <Row label="lands at">
        <output aria-live="off">
          {formatVector(transformPoint(matrix, probe as Triple).slice(0, space), map?.angular ? 7 : 3)}
        </output>
      </Row>
      <PictureSettings {...{ set, shape, size, ghost, carried, box, snap }} />
    </Section>
  );
}

const headingOf = ({ links, chosen }: ChainState, link: ChainLink): string =>
  links.length === 1 ? 'Attributes' : `${chosen + 1}. ${titleOf(link)}`;

export function ChainForm({ state, onChange }: LabProps<ChainState>): ReactNode {
  const link = chosenLink(state);
  const { problem } = useChain(state).links[state.chosen]!;
  const { title, about } = ROLES[link.kind];
  const isPlain = state.links.length === 1 && link.isOn;
  return (
    <>
      <Section
        title={headingOf(state, link)}
        action={!isPlain && <LinkTools state={state} onChange={onChange} />}
      >
        {!(isPlain && isTransformLink(link)) && (
          <p className="hint">
            {(link.name !== null || isPlain) && `${title}. `}
            {about}
          </p>
        )}
        {isTransformLink(link) ? (
          <TransformFields {...{ state, onChange, link }} />
        ) : link.kind === 'map' ? (
          <Suspense fallback={<p className="hint">Loading…</p>}>
            <MapLinkForm {...{ state, onChange, link }} />
          </Suspense>
        ) : (
          <ChainFields state={state} onChange={onChange} />
        )}
        {problem && <Notice tone="error">{problem}</Notice>}
      </Section>
      {isTransformLink(link) && <Derived entity={link.entity} />}
      <WhereRules entity={link.entity} onChange={(entity) => onChange(withEntity(state, entity))} />
      <Picture state={state} onChange={onChange} />
    </>
  );
}
