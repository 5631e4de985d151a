import { replaceAddress, useRoute } from '../ui/route.ts';
import { inBackground } from '../ui/Toasts.tsx';
import { openIfc } from './open-ifc.ts';
import { startServiceWorker } from './updates.ts';

async function fetchServed(name: string, index: number): Promise<File> {
  const response = await fetch(`model/${index}`);
  if (!response.ok) throw new Error(`${name} could not be fetched from the ifc-lab command.`);
  return new File([await response.blob()], name);
}

/** Under the command, opens the files that it serves. On any other host, makes the app work offline. */
export function startHosting(): void {
  const served = document.querySelector<HTMLMetaElement>('meta[name=ifc-lab-file]')?.content;
  const [screen] = useRoute.getState().path;
  if (served && (screen === undefined || screen === 'inspector')) {
    replaceAddress('#/inspector');
    useRoute.setState({ path: ['inspector'] });
    inBackground(Promise.all(served.split(',').map(decodeURIComponent).map(fetchServed)).then(openIfc));
  }
  if (served === undefined && import.meta.env.PROD && screen !== 'embed') startServiceWorker();
}
