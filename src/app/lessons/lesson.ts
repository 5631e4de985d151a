import type { ComponentType, ReactNode } from 'react';
import type { Dice } from './challenges/dice.ts';

/** Ids are in links and in stored progress, so they never change. */
export interface Step {
  id: string;
  title: string;
  Body: ComponentType;
}

export interface Challenge {
  id: string;
  title: string;
  /** The question that these dice give. */
  ask: (dice: Dice) => ReactNode;
}

export interface Lesson {
  id: string;
  title: string;
  summary: string;
  /** Linked to buildingSMART's pages. */
  entities: string[];
  steps: Step[];
  challenges: Challenge[];
}

/** The marks of handedness, which a figure leaves out until the lesson on mirrors. */
export const BEFORE_MIRRORS = ['sense', 'badge', 'mirror', 'box'] as const;
