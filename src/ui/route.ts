import { create } from 'zustand';

/** `#/lessons/mirrors?x=1`. Routes live in the fragment, which works on any static host and is never sent to it. */
export interface Route {
  path: string[];
  query: URLSearchParams;
}

/** From the address itself. `useRoute` follows it a moment later. */
export function currentRoute(): Route {
  const [path = '', query] = location.hash.replace(/^#\/?/, '').split('?');
  return { path: path.split('/').filter(Boolean), query: new URLSearchParams(query) };
}

export const useRoute = create<Route>(currentRoute);

export function watchRoute(): void {
  window.addEventListener('hashchange', () => useRoute.setState(currentRoute(), true));
}

export function navigate(hash: string): void {
  location.hash = hash;
}

/** Keeps the address in step with the screen, without a new entry in the history. */
export function replaceAddress(hash: string): void {
  history.replaceState(null, '', hash);
}

export const absoluteUrl = (hash: string): string => new URL(hash, location.href).href;
