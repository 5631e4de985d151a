import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { rescueFocus } from '../../ui/focus.ts';

/** The title of a page that is one step inside a tab, with the way back. The button that led here has gone, so it takes the focus. */
export function PanelHead({ title, onBack }: { title: string; onBack: () => void }): ReactNode {
  return (
    <div className="panel-head">
      <IconButton ref={rescueFocus} icon={ArrowLeft} label="Back" onClick={onBack} />
      <h2>{title}</h2>
    </div>
  );
}
