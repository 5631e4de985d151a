import { download } from '../ui/transfer.ts';

const SCALE = 2;
const SVG_STYLES = [
  'fill',
  'fill-opacity',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'stroke-linecap',
  'stroke-linejoin',
  'paint-order',
  'opacity',
  'font-family',
  'font-size',
  'font-weight',
  'text-anchor',
  'dominant-baseline',
];

/** An SVG image cannot see the page's style sheet, so the styles are written into it. */
async function imageOf(svg: SVGSVGElement): Promise<HTMLImageElement> {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const originals = svg.querySelectorAll('*');
  copy.querySelectorAll<SVGElement>('*').forEach((element, index) => {
    const style = getComputedStyle(originals[index]!);
    for (const name of SVG_STYLES) element.style.setProperty(name, style.getPropertyValue(name));
  });
  copy.setAttribute('width', String(svg.clientWidth));
  copy.setAttribute('height', String(svg.clientHeight));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await image.decode();
  return image;
}

/** Saves the stage as a PNG: the WebGL picture, the marks over it, and the titles. */
export async function saveSnapshot(stage: HTMLElement, draw: (() => void) | null): Promise<void> {
  const whole = stage.getBoundingClientRect();
  const canvas = Object.assign(document.createElement('canvas'), {
    width: whole.width * SCALE,
    height: whole.height * SCALE,
  });
  const context = canvas.getContext('2d')!;
  const areaOf = (element: Element): [number, number, number, number] => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return [left - whole.left, top - whole.top, width, height];
  };
  context.scale(SCALE, SCALE);
  context.fillStyle = getComputedStyle(stage).backgroundColor;
  context.fillRect(...areaOf(stage));

  // WebGL clears its picture after showing it, so it is drawn and copied in one go.
  const picture = stage.querySelector('canvas');
  if (picture) {
    draw?.();
    context.drawImage(picture, ...areaOf(stage));
  }
  for (const marks of stage.querySelectorAll<SVGSVGElement>('.pane-marks')) {
    context.drawImage(await imageOf(marks), ...areaOf(marks));
    context.strokeStyle = '#8884';
    context.strokeRect(...areaOf(marks));
  }
  for (const caption of stage.querySelectorAll('.pane-head > *')) {
    const { fontWeight, fontSize, fontFamily, color, backgroundColor } = getComputedStyle(caption);
    const [left, top, width, height] = areaOf(caption);
    context.fillStyle = backgroundColor;
    context.beginPath();
    context.roundRect(left, top, width, height, height / 2);
    context.fill();
    Object.assign(context, {
      font: `${fontWeight} ${fontSize} ${fontFamily}`,
      fillStyle: color,
      textAlign: 'center',
      textBaseline: 'middle',
    });
    context.fillText(caption.textContent, left + width / 2, top + height / 2);
  }
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error('The browser could not make the picture.');
  download('ifc-transform-lab.png', blob);
}
