import type * as geodesy from './geodesy.ts';

export type Geodesy = typeof geodesy;

export const loadGeodesy = (): Promise<Geodesy> => import('./geodesy.ts');
