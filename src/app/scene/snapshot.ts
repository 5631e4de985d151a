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

/** An SVG image cannot use the page's font either, so these are written on the canvas. */
const PLAIN_TEXT = 'text:not([transform], :has(*))';

type Context = CanvasRenderingContext2D;

/** An SVG image cannot see the page's style sheet, so the styles are written into it. */
async function imageOf(svg: SVGSVGElement): Promise<HTMLImageElement> {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const originals = svg.querySelectorAll('*');
  copy.querySelectorAll<SVGElement>('*').forEach((element, index) => {
    const style = getComputedStyle(originals[index]!);
    for (const name of SVG_STYLES) element.style.setProperty(name, style.getPropertyValue(name));
  });
  for (const text of copy.querySelectorAll(PLAIN_TEXT)) text.remove();
  copy.setAttribute('width', String(svg.clientWidth));
  copy.setAttribute('height', String(svg.clientHeight));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await image.decode();
  return image;
}

function areaOf(thing: Element | Range): [left: number, top: number, width: number, height: number] {
  const { left, top, width, height } = thing.getBoundingClientRect();
  return [left, top, width, height];
}

function write(context: Context, thing: Element | Range, text: string, style: CSSStyleDeclaration): void {
  const [left, top, width, height] = areaOf(thing);
  if (width === 0 || style.visibility === 'hidden') return;
  const isLabel = thing instanceof SVGElement;
  const at = [left + width / 2, top + height / 2] as const;
  Object.assign(context, {
    font: `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`,
    fillStyle: isLabel ? style.fill : style.color,
    strokeStyle: style.stroke,
    lineWidth: parseFloat(style.strokeWidth),
    lineJoin: 'round',
    textAlign: 'center',
    textBaseline: 'middle',
  });
  if (isLabel && style.stroke !== 'none') context.strokeText(text, ...at);
  context.fillText(text, ...at);
}

function paintBox(context: Context, style: CSSStyleDeclaration, area: ReturnType<typeof areaOf>): void {
  const [left, top, width, height] = area;
  const border = parseFloat(style.borderTopWidth);
  context.beginPath();
  context.roundRect(
    left + border / 2,
    top + border / 2,
    width - border,
    height - border,
    parseFloat(style.borderRadius),
  );
  Object.assign(context, {
    fillStyle: style.backgroundColor,
    strokeStyle: style.borderTopColor,
    lineWidth: border,
  });
  context.fill();
  if (border > 0) context.stroke();
}

/** A title, a badge or an entry of the legend, with its swatch. */
function paintCaption(context: Context, caption: Element): void {
  const style = getComputedStyle(caption);
  const [left, top, , height] = areaOf(caption);
  paintBox(context, style, areaOf(caption));
  const swatch = getComputedStyle(caption, '::before');
  if (swatch.content !== 'none') {
    const thickness = parseFloat(swatch.borderTopWidth);
    context.fillStyle = swatch.borderTopColor;
    context.fillRect(
      left + parseFloat(style.paddingLeft),
      top + (height - thickness) / 2,
      parseFloat(swatch.width),
      thickness,
    );
  }
  for (const node of caption.childNodes) {
    if (node instanceof HTMLElement) paintCaption(context, node);
    if (!(node instanceof Text)) continue;
    const range = new Range();
    range.selectNode(node);
    write(context, range, node.data, style);
  }
}

function paintHandle(context: Context, handle: Element): void {
  const face = getComputedStyle(handle, '::after');
  const [left, top, width, height] = areaOf(handle);
  const size = parseFloat(face.width);
  paintBox(context, face, [left + (width - size) / 2, top + (height - size) / 2, size, size]);
}

/** Saves the stage as a PNG: the WebGL picture, the marks and handles over it, the titles and the legend. */
export async function saveSnapshot(stage: HTMLElement, draw: (() => void) | null): Promise<void> {
  const drawings = [...stage.querySelectorAll<SVGSVGElement>('.pane-marks, .pane-head svg')];
  const images = await Promise.all(drawings.map(imageOf));
  const [left, top, width, height] = areaOf(stage);
  const canvas = Object.assign(document.createElement('canvas'), {
    width: width * SCALE,
    height: height * SCALE,
  });
  const context = canvas.getContext('2d')!;
  context.scale(SCALE, SCALE);
  context.translate(-left, -top);
  context.fillStyle = getComputedStyle(stage).backgroundColor;
  context.fillRect(...areaOf(stage));

  // WebGL clears its picture after showing it, so it is drawn and copied in one go.
  const picture = stage.querySelector('canvas');
  if (picture) {
    draw?.();
    context.drawImage(picture, ...areaOf(stage));
  }
  const paintDrawing = (drawing: SVGSVGElement): void =>
    context.drawImage(images[drawings.indexOf(drawing)]!, ...areaOf(drawing));
  for (const pane of stage.querySelectorAll('.pane')) {
    pane.querySelectorAll<SVGSVGElement>('.pane-marks').forEach(paintDrawing);
    for (const text of pane.querySelectorAll(PLAIN_TEXT))
      write(context, text, text.textContent, getComputedStyle(text));
    for (const handle of pane.querySelectorAll('.handle:not([data-pinned])')) paintHandle(context, handle);
    for (const caption of pane.querySelectorAll('.pane-head > *')) paintCaption(context, caption);
    pane.querySelectorAll<SVGSVGElement>('.pane-head svg').forEach(paintDrawing);
    Object.assign(context, { strokeStyle: '#8884', lineWidth: 1 });
    context.strokeRect(...areaOf(pane));
  }
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error('The browser could not make the picture.');
  download('ifc-transform-lab.png', blob);
}
