import { toast } from './Toasts.tsx';

export function download(name: string, content: Blob | Uint8Array | string): void {
  const url = URL.createObjectURL(new Blob([content as BlobPart]));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 10_000);
}

export function copyText(text: string, what: string): void {
  const failed = (): void =>
    toast('The browser did not allow copying. Select the text and copy it yourself.', true);
  if (navigator.clipboard) navigator.clipboard.writeText(text).then(() => toast(`${what} copied.`), failed);
  else failed();
}

export function chooseFile(onChoose: (file: File) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  input.addEventListener('change', () => input.files?.[0] && onChoose(input.files[0]));
  input.click();
}

export function chooseFiles(onChoose: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.addEventListener('change', () => input.files?.length && onChoose([...input.files]));
  input.click();
}
