import { expose, proxy, wrap } from 'comlink';
import { onTestFinished } from 'vitest';
import { Documents } from '../app/document/documents.ts';
import type { Services } from '../app/inspector/workspace/services.ts';
import type { WorkspaceState } from '../app/inspector/workspace/state.ts';
import { Workspace } from '../app/inspector/workspace/workspace.ts';

/** The storage and the claims that the tabs of one browser share. `room` is how many bytes of files fit. */
export function testBrowser(room = Infinity) {
  const stored = new Map<string, unknown>();
  const claimed = new Map<string, (() => void)[]>();
  const sizeOf = (value: unknown) => (value instanceof Blob ? value.size : 0);
  function newTab() {
    const mine = new Set<() => void>();
    let isGone = false;
    const services: Pick<Services, 'storage' | 'claims'> = {
      storage: {
        keys: async () => [...stored.keys()],
        get: async (key) => stored.get(key),
        async set(key, value) {
          if ([...stored.values(), value].reduce<number>((sum, each) => sum + sizeOf(each), 0) > room)
            throw new DOMException('', 'QuotaExceededError');
          if (!isGone) stored.set(key, value instanceof Blob ? value : structuredClone(value));
        },
        delete: async (keys) => keys.forEach((key) => isGone || stored.delete(key)),
      },
      claims: {
        async claim(name) {
          if (claimed.has(name)) return null;
          const waiting: (() => void)[] = [];
          claimed.set(name, waiting);
          const end = () => {
            if (!mine.delete(end)) return;
            claimed.delete(name);
            for (const tell of waiting) tell();
          };
          mine.add(end);
          return end;
        },
        released: (name) => new Promise((resolve) => claimed.get(name)?.push(resolve) ?? resolve()),
      },
    };
    return { ...services, crash: () => ((isGone = true), mine.forEach((end) => end())) };
  }
  return { stored, newTab };
}

/** A workspace on the real documents, behind a real message port. Only web-ifc is left out, so nothing is drawn. */
export function testWorkspace(services: Partial<Services> = {}) {
  const told: string[] = [];
  const asked: string[] = [];
  const gates = new Map<string, Promise<void>>();
  const workspace = new Workspace({
    newReader() {
      const { port1, port2 } = new MessageChannel();
      expose(new Documents(), port1);
      const api = wrap<Documents>(port2);
      onTestFinished(() => port1.close());
      return {
        api,
        async open(serial, file, onProgress) {
          await gates.get(file.name);
          const document = await api.open(serial, file, proxy(onProgress));
          return new Proxy(document, {
            get: (target, name: string) =>
              name === 'then'
                ? undefined
                : async (...rest: unknown[]) =>
                    (await Promise.all([Reflect.get(target, name)(...rest), gates.get(name)]))[0],
          });
        },
        close: () => port1.close(),
      };
    },
    newMesher: () => ({
      isOpen: true,
      warmUp: () => null as never,
      run: async () => ({ chunks: [], failure: null }),
      close() {},
    }),
    ...testBrowser().newTab(),
    confirm: (question) => asked.push(question) < 0,
    notify: (text) => void told.push(text),
    onUnsaved() {},
    ...services,
  });

  const until = (isSo: (state: WorkspaceState) => unknown) =>
    new Promise<void>((resolve) => {
      const look = () => isSo(workspace.state) && (stop(), resolve());
      const stop = workspace.store.subscribe(look);
      look();
    });

  /** Holds back the reading of a file, or the answers to one question that is asked from now on, until it is released. */
  function hold(name: string) {
    let resolve = () => {};
    gates.set(name, new Promise((done) => (resolve = done)));
    return { askNoMore: () => gates.delete(name), release: () => (gates.delete(name), resolve()) };
  }

  const checked = () => until(({ models }) => models.every(({ checking }) => checking === 'done'));
  return { workspace, told, asked, until, hold, checked };
}

export const filesOf = (texts: Record<string, string>) =>
  Object.entries(texts).map(([name, text]) => new File([text], name));
