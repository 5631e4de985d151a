import { ChevronDown, Ruler, Slice, Square, SquareCheck } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { memo, useEffect, type ReactNode } from 'react';
import type { Triple } from '../../../core/geometry/vectors.ts';
import type { LineKind } from '../../../core/placement/linework.ts';
import { FROM_THE_FRONT } from '../../scene/rig.ts';
import { Button } from '../../ui/Button.tsx';
import { inBackground } from '../../ui/Toasts.tsx';
import { useWorkspace, workspace } from '../store.ts';
import { measure, MeasureReading } from './Measuring.tsx';

/** From straight above or below, a camera with Z up would not know which way to turn. */
const VIEWS: [name: string, from: Triple][] = [
  ['Corner', FROM_THE_FRONT],
  ['Top', [0, -1e-4, 1]],
  ['Front', [0, -1, 0]],
  ['Back', [0, 1, 0]],
  ['Left', [-1, 0, 0]],
  ['Right', [1, 0, 0]],
  ['Bottom', [0, -1e-4, -1]],
];

const LINES: Record<LineKind, string> = {
  alignment: 'Alignments',
  grid: 'Grids',
  offset: 'Offset curves',
  annotation: 'Annotations',
  axis: 'Axes',
  footprint: 'Footprints',
  curve: 'Other curves',
};

function Menu({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button>
          {name}
          <ChevronDown size={14} aria-hidden />
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Content className="view-menu" align="end" sideOffset={6}>
        {children}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}

function Tick({
  label,
  value,
  onChange,
}: {
  label: string;
  value: boolean;
  onChange: (on: boolean) => void;
}): ReactNode {
  return (
    <DropdownMenu.CheckboxItem
      checked={value}
      onCheckedChange={onChange}
      onSelect={(event) => event.preventDefault()}
    >
      {value ? <SquareCheck size={15} aria-hidden /> : <Square size={15} aria-hidden />}
      {label}
    </DropdownMenu.CheckboxItem>
  );
}

function ShowMenu(): ReactNode {
  const xray = useWorkspace((state) => state.xray);
  const hiddenKinds = useWorkspace((state) => state.hiddenKinds);
  const everyLine = useWorkspace((state) => state.everyLine);
  const present = new Set(
    [...useWorkspace((state) => state.sketches).values()].flatMap(({ lines }) =>
      lines.map(({ kind }) => kind),
    ),
  );
  const toggle = (kind: LineKind, on: boolean): void =>
    workspace.set({
      hiddenKinds: new Set(on ? [...hiddenKinds].filter((other) => other !== kind) : [...hiddenKinds, kind]),
    });
  return (
    <Menu name="Show">
      <Tick label="X-ray" value={xray} onChange={(on) => workspace.set({ xray: on })} />
      <DropdownMenu.Separator />
      {(Object.keys(LINES) as LineKind[])
        .filter((kind) => present.has(kind))
        .map((kind) => (
          <Tick
            key={kind}
            label={LINES[kind]}
            value={!hiddenKinds.has(kind)}
            onChange={(on) => toggle(kind, on)}
          />
        ))}
      <Tick
        label="Axes and footprints of solids"
        value={everyLine}
        onChange={(on) => workspace.set({ everyLine: on })}
      />
    </Menu>
  );
}

/** `onSection` is left out where there is nothing to cut. */
export const ViewTools = memo(function ViewTools({
  onSection,
}: {
  onSection: (() => void) | null;
}): ReactNode {
  const isCut = useWorkspace((state) => state.section !== null);
  const isMeasuring = useWorkspace((state) => state.measured !== null);
  const lookFrom = (from: Triple): void => {
    workspace.set({ plan: false });
    workspace.set({ aim: { from } });
  };
  return (
    <div className="view-tools" data-cover>
      {onSection && (
        <Button
          icon={Slice}
          aria-pressed={isCut}
          onClick={() => (isCut ? workspace.set({ section: null }) : onSection())}
        >
          Section
        </Button>
      )}
      <Button
        icon={Ruler}
        aria-pressed={isMeasuring}
        onClick={() => (isMeasuring ? workspace.picking.cancel() : inBackground(measure()))}
      >
        Measure
      </Button>
      <Menu name="Look from">
        {VIEWS.map(([name, from]) => (
          <DropdownMenu.Item key={name} onSelect={() => lookFrom(from)}>
            {name}
          </DropdownMenu.Item>
        ))}
      </Menu>
      <ShowMenu />
    </div>
  );
});

/** What the view is waiting for, with the way out. */
export function PickPrompt(): ReactNode {
  const prompt = useWorkspace((state) => state.pick?.prompt);
  const isMeasuring = useWorkspace((state) => state.measured !== null);
  useEffect(() => {
    const listener = ({ key }: KeyboardEvent): void =>
      key === 'Escape' ? workspace.picking.cancel() : undefined;
    window.addEventListener('keydown', listener);
    return () => window.removeEventListener('keydown', listener);
  }, []);
  return (
    prompt !== undefined && (
      <div className="view-note pick-prompt">
        <MeasureReading />
        <output>{prompt}</output>
        <Button onClick={workspace.picking.cancel}>{isMeasuring ? 'Done' : 'Cancel'}</Button>
      </div>
    )
  );
}
