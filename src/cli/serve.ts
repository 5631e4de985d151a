import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { listOf } from '../core/text/wording.ts';
import { eachReadable, openBytes, readBytes, UsageError } from './files.ts';
import { printError, printLines } from './output.ts';

const LOOPBACK = '127.0.0.1';
const USUAL_PORT = 4310;

interface ServedFile {
  name: string;
  bytes: Uint8Array;
}

function handler(files: readonly ServedFile[]): RequestListener {
  const root = fileURLToPath(new URL('../app/', import.meta.url));
  // Files are looked up on each request: with a list made at the start, a rebuild would crash the server.
  const assets = sirv(root, { etag: true, dev: true });
  // The tag tells the app to open the files, and not to install its service worker on a port that others may use.
  const tag = `<meta name="ifc-lab-file" content="${files.map(({ name }) => encodeURIComponent(name)).join()}">`;
  const page = readFileSync(`${root}index.html`, 'utf8').replace('</head>', () => `${tag}</head>`);
  return (request, response) => {
    const send = (status: number, type: string, body: string | Uint8Array): void =>
      void response
        .writeHead(status, {
          'content-type': type,
          'content-length': Buffer.byteLength(body),
          'cache-control': 'no-store',
          'cross-origin-resource-policy': 'same-origin',
        })
        .end(body);
    const [path] = (request.url ?? '').split('?');
    const asked = /^\/model(?:\/(\d+))?$/.exec(path ?? '');
    const file = asked && files[Number(asked[1] ?? 0)];
    // A server may ignore a range, and sirv throws on one that runs backwards.
    delete request.headers.range;
    // Any other name means that some web page has pointed its own domain at this machine.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? ''))
      send(403, 'text/plain', 'Use 127.0.0.1 or localhost.');
    else if (request.method !== 'GET' && request.method !== 'HEAD')
      send(405, 'text/plain', 'Only GET is served.');
    else if (path === '/' || path === '/index.html') send(200, 'text/html; charset=utf-8', page);
    else if (file) send(200, 'application/octet-stream', file.bytes);
    else assets(request, response, () => send(404, 'text/plain', 'Not found.'));
  };
}

async function listen(server: Server, port: number | undefined): Promise<number> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (port === undefined) return listen(server, 0);
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(
      code === 'EADDRINUSE' ? `Port ${port} is in use. Choose another with --port.` : message,
    );
  }
}

async function readServed(path: string): Promise<ServedFile> {
  const bytes = await readBytes(path);
  openBytes(path, bytes);
  return { name: path === '-' ? 'input.ifc' : basename(path), bytes };
}

export async function serveCommand(
  paths: string[],
  { port, open }: { port?: number; open: boolean },
): Promise<void> {
  const files = await eachReadable(paths, readServed);
  if (files.length === 0 && paths.length > 0) return void (process.exitCode = 2);
  const url = `http://${LOOPBACK}:${await listen(createServer(handler(files)), port)}/`;
  // Such as an asset that a rebuild removes while it is being sent: that costs one answer, not the server.
  process.on('uncaughtException', ({ message }) => printError(`A request failed: ${message}`));
  await printLines([
    `IFC Transform Lab is at ${url}${files.length > 0 ? ` with ${listOf(files.map(({ name }) => name))}` : ''}`,
    'Press Ctrl+C to stop.',
  ]);
  if (!open) return;
  const { default: openBrowser } = await import('open');
  const failed = (): void => printError('No browser could be opened. Open the address above yourself.');
  await openBrowser(url).then((child) => child.on('error', failed), failed);
}
