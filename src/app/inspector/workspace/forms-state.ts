import type { Triple } from '../../../core/geometry/vectors.ts';
import type { LonLat } from '../../../core/map/crs/crs.ts';
import type { MapPosition } from '../../../core/operations/georeference/map-position.ts';

export type FormName = 'georeference' | 'move' | 'rebase';

/** A survey point as it is being entered. */
export interface PointDraft {
  key: number;
  name: string;
  /** In metres, in project coordinates. */
  model: readonly number[] | null;
  /** Easting, northing and height, as typed. */
  map: readonly string[];
}

export interface GeoreferenceDraft {
  way: 'position' | 'points' | 'like';
  crs: string | null;
  at: Triple;
  turn: number;
  /** Where the model is said to be, until there is a CRS to say it in. */
  near: LonLat | null;
  /** Grid length ÷ ground length: a number, the combined factor at the place, or whatever fits the points. */
  scale: number | 'auto' | 'fit';
  like: { name: string; mapPosition: MapPosition } | null;
}

export interface MoveDraft {
  part: number | null;
  by: Triple;
  turn: number;
  about: 'origin' | 'middle' | [number, number];
}

/** What has been entered for one model. It outlasts a visit to another tab or model, so that nothing typed is lost. */
export interface FormsState {
  open: FormName | null;
  /** Null until something is changed: the file's own georeferencing stands in. */
  georeference: GeoreferenceDraft | null;
  points: readonly PointDraft[];
  move: MoveDraft;
  rebaseCrs: string | null;
}

export const BLANK_FORMS: FormsState = {
  open: null,
  georeference: null,
  points: [],
  move: { part: null, by: [0, 0, 0], turn: 0, about: 'middle' },
  rebaseCrs: null,
};
