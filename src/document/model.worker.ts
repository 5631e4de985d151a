import { expose, proxy } from 'comlink';
import { contextOf } from '../checks/check.ts';
import { inverseOf } from '../geometry/matrices.ts';
import type { Triple } from '../geometry/vectors.ts';
import type { FrameName } from '../compare/common-frame.ts';
import { compareModels, type ComparedModels, type Comparison } from '../compare/compare.ts';
import { gapFromPoints } from '../compare/gap.ts';
import { Editor } from '../operations/editor.ts';
import { diffOf, type DiffLine } from '../operations/pending.ts';
import { openIfc } from '../ifc/open.ts';
import { refuseOversize } from '../step/limits.ts';
import { Document, type Revision } from './document.ts';

/** 0 is the inspected file, and 1 the one that it is compared with. */
export type Slot = 0 | 1;

export interface CompareRequest {
  frame: FrameName;
  /** Two points of the first model and their matches, in the common frame: first, second, first, second. */
  points: [Triple, Triple, Triple, Triple] | null;
}

export interface CompareResult extends Comparison {
  /** For each file: project coordinates to the common frame. */
  matrices: number[][];
  canUseMap: boolean;
  /** `motion` shows its effect in the common frame. */
  remedy: { label: string; motion: number[]; diff: DiffLine[] } | null;
}

const documents: (Document | undefined)[] = [];

function compared({ frame, points }: CompareRequest): ComparedModels & { second: Document } {
  const [first, second] = documents;
  if (!first || !second) throw new Error('Two files must be open.');
  return {
    ...compareModels(first.context, second.context, frame, points ? gapFromPoints(points) : undefined),
    second,
  };
}

const api = {
  async open(slot: Slot, file: File, onProgress: (fraction: number) => void) {
    refuseOversize(file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const document = new Document(file.name, await contextOf(openIfc(bytes, { onProgress })));
    documents[slot] = document;
    return proxy(document);
  },

  closeSecond(): void {
    documents.length = 1;
  },

  compare(request: CompareRequest): CompareResult {
    const { comparison, pair, gap, alignment, second } = compared(request);
    const editor = new Editor(second.context.model);
    alignment?.apply(editor);
    const motion = gap && inverseOf(gap.matrix);
    return {
      ...comparison,
      matrices: pair.frame.matrices.map((matrix) => matrix.toArray()),
      canUseMap: pair.sides.every(({ georeference }) => georeference),
      remedy: alignment &&
        motion && {
          label: alignment.label,
          motion: motion.toArray(),
          diff: diffOf(second.context.file, editor.patches).slice(0, 50),
        },
    };
  },

  align(request: CompareRequest): Revision {
    const { alignment, second } = compared(request);
    return second.edit((editor) => alignment?.apply(editor));
  },
};

export type ModelApi = typeof api;
expose(api);
