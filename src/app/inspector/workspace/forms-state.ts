import type { UnitCode } from '../../../core/changes/kinds/declare-unit.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import type { LonLat } from '../../../core/map/crs/crs.ts';
import type { MapPosition } from '../../../core/operations/georeference/map-position.ts';

export type FormName = 'move' | 'georeference' | 'reproject' | 'rebase' | 'bake' | 'unit';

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
  /** Of the project's origin, in the CRS's unit. */
  at: Triple;
  /** The point of the model that the pin and the fields are about. */
  pin: 'origin' | 'middle';
  turn: number;
  /** Where the model is said to be, until there is a CRS to say it in. */
  near: LonLat | null;
  /** Grid length ÷ ground length: a number, the combined factor at the place, or whatever fits the points. */
  scale: number | 'auto' | 'fit';
  like: { name: string; mapPosition: MapPosition } | null;
}

export interface MoveDraft {
  /** With none, the whole model moves. */
  parts: number[];
  /** In metres. */
  by: Triple;
  /** Whether `by` is east, north and up, or along the project's axes. Without a north it is the latter. */
  along: 'compass' | 'axes';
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
  reprojectCrs: string | null;
  unit: UnitCode | null;
}

export const BLANK_FORMS: FormsState = {
  open: null,
  georeference: null,
  points: [],
  move: { parts: [], by: [0, 0, 0], along: 'compass', turn: 0, about: 'middle' },
  rebaseCrs: null,
  reprojectCrs: null,
  unit: null,
};
