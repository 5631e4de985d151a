import { expect, type Locator } from '@playwright/test';
import { PNG } from 'pngjs';

type Colour = (red: number, green: number, blue: number) => boolean;
export const AMBER: Colour = (r, g, b) => r > 140 && r > g * 1.15 && g > b * 1.7;
export const VIOLET: Colour = (r, g, b) => b > 130 && r > g * 1.3 && b > r;
export const BLUE: Colour = (r, g, b) => b > 130 && b > r * 1.5 && g > r * 1.05 && b > g * 1.4;
export const TERRACOTTA: Colour = (r, g, b) => r > 100 && r > g * 1.45 && g > b * 1.15 && g < b * 1.7;
export const SOLID: Colour = (r, g, b) => r + g + b < 600;

export function pixelsIn(image: Buffer, isWanted: Colour) {
  const { data, width } = PNG.sync.read(image);
  const points: [x: number, y: number][] = [];
  for (let at = 0; at < data.length; at += 4)
    if (isWanted(data[at]!, data[at + 1]!, data[at + 2]!))
      points.push([(at / 4) % width, Math.floor(at / 4 / width)]);
  return points;
}

/** What WebGL has drawn in an area, without the marks and buttons over it. */
export async function pixelsOf(area: Locator, isWanted: Colour) {
  const style = '.pane > *, .stage-tools, .view-tools, .stage-fault, .toasts { visibility: hidden }';
  let image!: Buffer;
  // A view may be replaced between being found and being captured.
  await expect(async () => void (image = await area.screenshot({ style }))).toPass({ timeout: 60_000 });
  return pixelsIn(image, isWanted);
}

export const countOf = async (area: Locator, colour: Colour) => (await pixelsOf(area, colour)).length;

export function extentOf(points: [number, number][]) {
  const [xs, ys] = [points.map(([x]) => x).sort((a, b) => a - b), points.map(([, y]) => y)];
  const [left, right, top, bottom] = [xs.at(0) ?? 0, xs.at(-1) ?? 0, ys.at(0) ?? 0, ys.at(-1) ?? 0];
  return { left, top, width: right - left, height: bottom - top };
}

/** The share of one shape's pixels that the other covers, once their boxes are aligned. */
export function overlap(first: [number, number][], second: [number, number][], upsideDown = false) {
  const [a, b] = [extentOf(first), extentOf(second)];
  const covered = new Set(
    second.map(([x, y]) => `${x - b.left} ${upsideDown ? b.height - y + b.top : y - b.top}`),
  );
  return first.filter(([x, y]) => covered.has(`${x - a.left} ${y - a.top}`)).length / first.length;
}

export const GREEN: Colour = (r, g, b) => g > 90 && g > r * 1.6 && g > b * 1.6;
export const RED: Colour = (r, g, b) => r > 110 && r > g * 1.6 && r > b * 1.6;
export const INK: Colour = (r, g, b) => r + g + b < 240;
