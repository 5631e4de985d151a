import { create } from 'zustand';

/** `#/lessons/mirrors?x=1`. Routes live in the fragment, which works on any static host and is never sent to it. */
export interface Route {
  path: string[];
  query: URLSearchParams;
}

function currentRoute(): Route {
  const [path = '', query] = location.hash.replace(/^#\/?/, '').split('?');
  return { path: path.split('/').filter(Boolean), query: new URLSearchParams(query) };
}

export const useRoute = create<Route>(currentRoute);

/** The address changes a moment before hashchange is heard, and this only then. */
let heard = location.hash;

export function watchRoute(): void {
  window.addEventListener('hashchange', () => {
    heard = location.hash;
    useRoute.setState(currentRoute(), true);
  });
}

export function navigate(hash: string): void {
  location.hash = hash;
}

/** Keeps the address in step with the screen, without a new entry in the history. */
export function replaceAddress(hash: string): void {
  // The user has just gone elsewhere, and that address must not be lost.
  if (location.hash !== heard) return;
  history.replaceState(null, '', hash);
  heard = location.hash;
}

export const absoluteUrl = (hash: string): string => new URL(hash, location.href).href;
