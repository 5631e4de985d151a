import { Tabs as Primitive } from 'radix-ui';
import { createContext, memo, use, type ReactNode } from 'react';
import { useSteady } from './memo-control.tsx';

export interface Tab {
  id: string;
  title: ReactNode;
  /** Called only while the tab is open. */
  content: () => ReactNode;
}

interface TabsProps {
  label: string;
  tabs: readonly Tab[];
  value: string;
  onChange: (id: string) => void;
}

// The open panel comes by context, so that it can change on every frame while the tabs around it rest.
const OpenPanel = createContext<ReactNode>(null);
const Panel = (): ReactNode => use(OpenPanel);

const Frame = memo(
  function Frame({ label, tabs, value, onChange }: TabsProps): ReactNode {
    return (
      <Primitive.Root className="tabs" value={value} onValueChange={onChange}>
        <Primitive.List className="tab-list" aria-label={label}>
          {tabs.map(({ id, title }) => (
            <Primitive.Trigger key={id} value={id} className="tab">
              {title}
            </Primitive.Trigger>
          ))}
        </Primitive.List>
        <Primitive.Content key={value} value={value} className="tab-panel">
          <Panel />
        </Primitive.Content>
      </Primitive.Root>
    );
  },
  (a, b) =>
    a.value === b.value &&
    a.tabs.length === b.tabs.length &&
    a.tabs.every(({ title }, at) => title === b.tabs[at]?.title),
);

export function Tabs({ label, tabs, value, onChange }: TabsProps): ReactNode {
  const open = tabs.find(({ id }) => id === value) ?? tabs[0]!;
  return (
    <OpenPanel value={open.content()}>
      <Frame label={label} tabs={tabs} value={open.id} onChange={useSteady(onChange)} />
    </OpenPanel>
  );
}
