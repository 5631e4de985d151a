import { Tabs as Primitive } from 'radix-ui';
import type { ReactNode } from 'react';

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

export function Tabs({ label, tabs, value, onChange }: TabsProps): ReactNode {
  const open = tabs.find(({ id }) => id === value) ?? tabs[0];
  return (
    <Primitive.Root className="tabs" value={open?.id} onValueChange={onChange}>
      <Primitive.List className="tab-list" aria-label={label}>
        {tabs.map(({ id, title }) => (
          <Primitive.Trigger key={id} value={id} className="tab">
            {title}
          </Primitive.Trigger>
        ))}
      </Primitive.List>
      {open && (
        <Primitive.Content key={open.id} value={open.id} className="tab-panel">
          {open.content()}
        </Primitive.Content>
      )}
    </Primitive.Root>
  );
}
