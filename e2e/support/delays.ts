import type { BrowserContext, Page } from '@playwright/test';

/** Keeps matching requests waiting. The function returned lets them go, and waits for them to arrive. */
export async function holdRequests(page: Page, url: RegExp) {
  let letGo = () => {};
  const gate = new Promise<void>((resolve) => (letGo = resolve));
  await page.route(url, (route) => gate.then(() => route.fallback()));
  return async () => {
    const arrived = page.waitForEvent('requestfinished', (request) => url.test(request.url()));
    letGo();
    await arrived;
  };
}

/** Keeps the page's calls of one of the worker's methods waiting, as a large file would. */
export async function holdCalls(page: Page, method: string) {
  const held = await page.evaluateHandle((name) => {
    // oxlint-disable-next-line typescript/unbound-method -- it is called on its own object below
    const { postMessage } = MessagePort.prototype;
    const waiting: (() => void)[] = [];
    MessagePort.prototype.postMessage = function (...parts: [{ path?: string[] } | null]) {
      const send = () => postMessage.apply(this, parts);
      if (parts[0]?.path?.[0] === name) waiting.push(send);
      else send();
    };
    return () => {
      MessagePort.prototype.postMessage = postMessage;
      for (const send of waiting) send();
    };
  }, method);
  return () => held.evaluate((release) => release());
}

/** Makes every script and every message to a worker late, which brings races into the open. */
export async function addLag(context: BrowserContext, milliseconds: number) {
  await context.route('**/assets/*', async (route) => {
    await new Promise((resolve) => setTimeout(resolve, milliseconds));
    await route.fallback();
  });
  await context.addInitScript((delay) => {
    for (const { prototype } of [MessagePort, Worker]) {
      // oxlint-disable-next-line typescript/unbound-method -- it is called on its own object below
      const { postMessage } = prototype;
      prototype.postMessage = function (...parts: [unknown]) {
        // React's scheduler posts null to itself.
        if (parts[0] === null) postMessage.apply(this, parts);
        else setTimeout(() => postMessage.apply(this, parts), delay);
      };
    }
  }, milliseconds);
}
