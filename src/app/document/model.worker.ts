import { expose, proxy } from 'comlink';
import { contextOf } from '../../core/checks/check.ts';
import { openIfc } from '../../core/ifc/open.ts';
import { refuseOversize } from '../../core/step/limits.ts';
import { Document } from './document.ts';
import { questionsTo } from './questions/index.ts';

const documents = new Map<number, Document>();

function documentOf(serial: number): Document {
  const document = documents.get(serial);
  if (!document) throw new Error('That file has been closed.');
  return document;
}

// Out here, so that the questions do not hold on to what `open` has read.
const finderOf = (serial: number) => (): Document => documentOf(serial);

const api = {
  async open(serial: number, file: File, onProgress: (fraction: number) => void) {
    refuseOversize(file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const context = await contextOf(openIfc(bytes, { onProgress }));
    documents.set(serial, new Document(file.name, context, documentOf));
    return proxy(questionsTo(finderOf(serial)));
  },

  close(serial: number): void {
    documents.delete(serial);
  },
};

export type ModelApi = typeof api;
expose(api);
