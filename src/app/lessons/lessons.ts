import { CHAINS } from './content/chains.tsx';
import { COLUMNS } from './content/columns.tsx';
import { DERIVING_U } from './content/deriving-u.tsx';
import { MAP } from './content/map.tsx';
import { MISPLACED } from './content/misplaced.tsx';
import { PLACEMENTS } from './content/placements.tsx';
import { MIRRORS } from './content/mirrors.tsx';
import { OFFSETS } from './content/offsets.tsx';
import { SCALE } from './content/scale.tsx';
import { VIEWERS } from './content/viewers.tsx';
import type { Lesson } from './lesson.ts';

export const LESSONS: readonly Lesson[] = [
  PLACEMENTS,
  COLUMNS,
  DERIVING_U,
  MIRRORS,
  SCALE,
  CHAINS,
  OFFSETS,
  MAP,
  VIEWERS,
  MISPLACED,
];
