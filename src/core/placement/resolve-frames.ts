import { Matrix4 } from 'three';

const FRAMES_PER_PAGE = 1024;
/** Where the twelve numbers of an affine matrix are among a Matrix4's sixteen. */
const PLACES = Uint8Array.of(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14);

/** Affine matrices by number. A large file has too many to keep each as an object, and few are asked for twice. */
export class Frames {
  private readonly pages: Float64Array[] = [];
  private count = 0;

  add(matrix: Matrix4): number {
    if (this.count % FRAMES_PER_PAGE === 0) this.pages.push(new Float64Array(FRAMES_PER_PAGE * 12));
    this.store(this.count, matrix);
    return this.count++;
  }

  /** Leaves the frame as it is, and returns false, if the matrix is not finite. */
  write(frame: number, matrix: Matrix4): boolean {
    for (let index = 0; index < 12; index++)
      if (!Number.isFinite(matrix.elements[PLACES[index]!])) return false;
    this.store(frame, matrix);
    return true;
  }

  private store(frame: number, { elements }: Matrix4): void {
    const page = this.pages[Math.floor(frame / FRAMES_PER_PAGE)]!;
    const start = (frame % FRAMES_PER_PAGE) * 12;
    for (let index = 0; index < 12; index++) page[start + index] = elements[PLACES[index]!]!;
  }

  /** `into` must be affine already. */
  read(frame: number, into: Matrix4): Matrix4 {
    const page = this.pages[Math.floor(frame / FRAMES_PER_PAGE)]!;
    const start = (frame % FRAMES_PER_PAGE) * 12;
    for (let index = 0; index < 12; index++) into.elements[PLACES[index]!] = page[start + index]!;
    return into;
  }

  matrix(frame: number): Matrix4 {
    return this.read(frame, new Matrix4());
  }
}
