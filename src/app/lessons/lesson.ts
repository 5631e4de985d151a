import type { ComponentType } from 'react';

/** Ids are in links and in stored progress, so they never change. */
export interface Step {
  id: string;
  title: string;
  Body: ComponentType;
}

export interface Lesson {
  id: string;
  title: string;
  summary: string;
  /** Linked to buildingSMART's pages. */
  entities: string[];
  steps: Step[];
  challenges: Step[];
}

/** The marks of handedness, which a figure leaves out until the lesson on mirrors. */
export const BEFORE_MIRRORS = ['sense', 'badge', 'mirror'] as const;
