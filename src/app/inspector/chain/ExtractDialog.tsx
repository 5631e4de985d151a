import { useState, type ReactNode } from 'react';
import { formatMetres, formatNumber } from '../../../core/text/wording.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice, Switch } from '../../ui/controls.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { download } from '../../ui/transfer.ts';
import { useDocument } from '../use-document.ts';

export function ExtractDialog({ elementId, onClose }: { elementId: number; onClose: () => void }): ReactNode {
  const [wanted, setWanted] = useState(true);
  const { value, error } = useDocument(
    async (document) => ({ wanted, extract: await document.extract(elementId, wanted) }),
    String(wanted),
  );
  const ready = value?.wanted === wanted ? value.extract : null;
  const save = (): void => {
    if (ready) download('extract.ifc', ready.bytes);
    onClose();
  };
  return (
    <Dialog title="Extract this element" onClose={onClose}>
      <p>
        A small file with only this element, its geometry and its chain. People, organisations, addresses,
        names, descriptions and properties are dropped, and GlobalIds are replaced.
      </p>
      {ready?.georeferenced && (
        <Notice tone="warning">It includes the georeferencing, which reveals where the site is.</Notice>
      )}
      {ready?.farMetres && (
        <Notice tone="warning">
          Its own coordinates reach {formatMetres(ready.farMetres)}. They look like map coordinates, and may
          reveal the site even without georeferencing.
        </Notice>
      )}
      {(!wanted || value?.extract.georeferenced || value?.wanted === false) && (
        <Switch label="Include the georeferencing" value={wanted} onChange={setWanted} />
      )}
      {error && <Notice tone="error">{error}</Notice>}
      <div className="actions dialog-actions">
        <Button primary disabled={!ready} onClick={save}>
          Save the extract{ready && ` (${formatNumber(ready.bytes.length / 1000, 1)} kB)`}
        </Button>
      </div>
    </Dialog>
  );
}
