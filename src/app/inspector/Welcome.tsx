import { FolderOpen, Layers, ListChecks, MapPin, Move, Route } from 'lucide-react';
import type { ReactNode } from 'react';
import { Colophon } from '../ui/Colophon.tsx';
import { inBackground } from '../ui/Toasts.tsx';
import { chooseFiles } from '../ui/transfer.ts';
import { Restore } from './Restore.tsx';
import { openSample } from './samples/open.ts';
import { workspace } from './store.ts';

const JOBS = [
  {
    sample: 'project',
    Icon: Layers,
    title: 'Find the model that is out',
    about: 'See which of a project’s models does not line up, and put it back.',
  },
  {
    sample: 'faults',
    Icon: ListChecks,
    title: 'Check a model, and mend it',
    about: 'Find a wrong unit, a stray element or a bad map position, each with its fix.',
  },
  {
    sample: 'house',
    Icon: Route,
    title: 'Ask why an element is there',
    about: 'Follow it link by link, from its own shape out to the map.',
  },
  {
    sample: 'move',
    Icon: Move,
    title: 'Move or turn a building',
    about: 'By east, north and up, from point to point, or by dragging it in plan.',
  },
  {
    sample: 'map',
    Icon: MapPin,
    title: 'Put a model on the map',
    about: 'Drag it into place, type its coordinates, or fit it to survey points.',
  },
];

/** The empty page. */
export function Welcome(): ReactNode {
  return (
    <div className="welcome">
      <h1>Is everything where it should be?</h1>
      <Restore />
      <button
        type="button"
        className="drop-zone"
        onClick={() => chooseFiles((files) => inBackground(workspace.files.open(files)))}
      >
        <FolderOpen size={28} aria-hidden />
        <strong>Drop IFC files anywhere, or choose them</strong>
        <span className="hint">
          One model or a whole project. IFC2X3, IFC4 or IFC4X3, zipped or not, and a site plan as DXF, GeoJSON
          or KML. They never leave this machine, where a copy is kept until you close them.
        </span>
      </button>
      <h2>Or try a job on a sample</h2>
      <div className="cards">
        {JOBS.map(({ sample, Icon, title, about }) => (
          <button
            key={sample}
            type="button"
            className="card job"
            onClick={() => inBackground(openSample(sample))}
          >
            <Icon size={18} aria-hidden />
            <strong>{title}</strong>
            <span className="hint">{about}</span>
          </button>
        ))}
      </div>
      <Colophon />
    </div>
  );
}
