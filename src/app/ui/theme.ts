import { create } from 'zustand';
import { readStored, writeStored } from './storage.ts';

export type Theme = 'light' | 'dark';

const KEY = 'ifc-transform-lab.theme';

export const useTheme = create<Theme>(() => 'light');

function show(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}

export function chooseTheme(theme: Theme): void {
  writeStored(KEY, theme);
  show(theme);
}

/** Follows the system until the user chooses. */
export function watchTheme(): void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const update = (): void => {
    const stored = readStored(KEY);
    show(stored === 'light' || stored === 'dark' ? stored : dark.matches ? 'dark' : 'light');
  };
  dark.addEventListener('change', update);
  update();
}

const COLOURS = [
  'shape',
  'mirrored-shape',
  'mirror',
  'ink',
  'muted',
  'grid',
  'accent',
  'selection',
  'second',
  'danger',
  'target',
  'warning',
  'stage',
  'outline',
  'cut',
] as const;
export type Palette = Record<(typeof COLOURS)[number], string>;

const palettes = new Map<Theme, Palette>();

/** The style sheet's colours, for WebGL, which cannot read them itself. */
export function paletteOf(theme: Theme): Palette {
  if (!palettes.has(theme)) {
    const root = document.documentElement;
    root.dataset.theme = theme;
    const style = getComputedStyle(root);
    const entries = COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
    palettes.set(theme, Object.fromEntries(entries) as Palette);
    root.dataset.theme = useTheme.getState();
  }
  return palettes.get(theme)!;
}

export const usePalette = (): Palette => paletteOf(useTheme());

export const prefersReducedMotion = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;
