import { Matrix4 } from 'three';
import type { Standing } from '../../../core/compare/federate.ts';
import type { Coverage } from '../../../core/checks/rule.ts';
import type { RemoteDocument } from '../../document/client.ts';
import type { Revision } from '../../document/document.ts';
import type { Overview } from '../../document/overview.ts';
import type { FindingView } from '../../document/questions/findings.ts';
import { CHOSEN_READINGS } from '../../../core/ifc/model.ts';
import type { Chunk } from '../../meshing/chunks.ts';
import type { Sketch, SketchKind } from '../../meshing/sketch.ts';
import { NO_DRAWING, type Drawing } from '../../scene/drawing.ts';
import { BLANK_FORMS, type FormsState } from './forms-state.ts';
import type { Tessellator } from './services.ts';

/** What stays the same for as long as a file is open. */
export interface Session {
  /** Different for each file opened. */
  serial: number;
  name: string;
  /** As it was opened. */
  file: File;
  /** A CSS colour, which tells this model from the others. */
  colour: string;
  document: RemoteDocument;
  /** For the quick jobs: own geometry, and what an edit has changed. The open files share it. */
  mesher: Tessellator;
  /** Those at work on the whole model. */
  running: Set<Tessellator>;
}

/** A model's sketch, ready to draw. */
export interface Sketched extends Pick<Sketch, 'tags' | 'missing' | 'broken' | 'types'> {
  lines: { kind: SketchKind; drawing: Drawing }[];
  standIns: Drawing;
  frames: { id: number; label: string; matrix: Matrix4 }[];
}

export const NO_SKETCH: Sketched = {
  lines: [],
  tags: [],
  standIns: NO_DRAWING,
  frames: [],
  missing: [],
  broken: [],
  types: 0,
};

/** What belongs to one model. Every open model has the same. */
export interface ModelState {
  session: Session;
  overview: Overview;
  /** The file as it was opened. */
  drawing: Drawing;
  /** Null once it is finished. */
  drawingProgress: number | null;
  /** The latest chunk of a drawing that is still under way. */
  arriving: Chunk | null;
  drawingFailure: string | null;
  /** What edits have changed, drawn again. The same elements of `drawing` become ghosts. */
  revised: { drawing: Drawing; ids: ReadonlySet<number> };
  revision: Revision;
  findings: FindingView[] | null;
  /** What the checks are at. Those of the file's statements are quick, and those of its shapes come after them. */
  checking: 'statements' | 'shapes' | 'done' | 'failed';
  /** What the checks could and could not look at, once all have run. */
  coverage: Coverage | null;
  forms: FormsState;
  visible: boolean;
  hidden: ReadonlySet<number>;
  isolated: ReadonlySet<number> | null;
  /** From its project coordinates to those of the reference model. */
  toReference: Matrix4;
  /** Null while it is the only model, or has yet to be judged. */
  standing: Standing | null;
}

export const JUST_OPENED: Omit<ModelState, 'session' | 'overview'> = {
  drawing: NO_DRAWING,
  drawingProgress: 0,
  arriving: null,
  drawingFailure: null,
  revised: { drawing: NO_DRAWING, ids: new Set() },
  revision: {
    serial: 0,
    steps: [],
    done: 0,
    unsaved: false,
    lineCount: 0,
    readings: CHOSEN_READINGS,
    changed: [],
  },
  findings: null,
  checking: 'statements',
  coverage: null,
  forms: BLANK_FORMS,
  visible: true,
  hidden: new Set(),
  isolated: null,
  toReference: new Matrix4(),
  standing: null,
};
