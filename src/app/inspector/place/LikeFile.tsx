import { FolderOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { MathUtils } from 'three';
import { formatVector } from '../../../core/text/wording.ts';
import { Button } from '../../ui/Button.tsx';
import { Facts, Notice } from '../../ui/controls.tsx';
import { messageOf } from '../../ui/Toasts.tsx';
import { chooseFile } from '../../ui/transfer.ts';
import { useSession, useWorkspace } from '../store.ts';
import type { GeoreferenceDraft } from '../workspace/forms-state.ts';

import { describeTurn } from './form.ts';

type Like = GeoreferenceDraft['like'];

export function LikeFile({ value, onChange }: { value: Like; onChange: (like: Like) => void }): ReactNode {
  const { session } = useSession();
  const others = useWorkspace((state) => state.models).filter((model) => model.session !== session);
  const [failure, setFailure] = useState<string | null>(null);
  const take = (name: string, other: number | File): void => {
    setFailure(null);
    session.document.mapPositionLike(other).then(
      (mapPosition) => onChange({ name, mapPosition }),
      (error: unknown) => {
        onChange(null);
        setFailure(messageOf(error));
      },
    );
  };
  return (
    <div className="stack">
      <p className="hint">
        For models that were drawn about the same origin: this one takes the other’s place on the map.
      </p>
      <div className="actions">
        {others.map(({ session: { serial, name } }) => (
          <button
            key={serial}
            type="button"
            className="chip"
            aria-pressed={value?.name === name}
            onClick={() => take(name, serial)}
          >
            {name}
          </button>
        ))}
        <Button icon={FolderOpen} onClick={() => chooseFile((file) => take(file.name, file))}>
          Choose a file…
        </Button>
      </div>
      {failure && <Notice tone="error">{failure}</Notice>}
      {value && (
        <Facts
          facts={[
            ['From', value.name],
            ['CRS', value.mapPosition.crs.Name ?? 'not named'],
            ['Origin', formatVector(value.mapPosition.origin)],
            ['Turn', describeTurn(MathUtils.degToRad(value.mapPosition.turn))],
          ]}
        />
      )}
    </div>
  );
}
