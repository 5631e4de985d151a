import { absoluteUrl } from '../ui/route.ts';

export const iframeCode = (hash: string): string =>
  `<iframe src="${absoluteUrl(hash).replaceAll('&', '&amp;')}" title="IFC Transform Lab figure" width="100%" height="600" loading="lazy"></iframe>`;
