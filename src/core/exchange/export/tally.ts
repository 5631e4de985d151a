import { titleOf, type Product } from '../../ifc/products.ts';
import { formatCount } from '../../text/wording.ts';

const MAX_NAMED = 3;

/** Gathers the products that share a remark, so that it is made once. */
export class Tally {
  private readonly titles = new Map<string, string[]>();

  add(remark: string, product: Pick<Product, 'type' | 'name' | 'id'>): void {
    if (!this.titles.has(remark)) this.titles.set(remark, []);
    this.titles.get(remark)!.push(titleOf(product));
  }

  notes(): string[] {
    return [...this.titles].map(([remark, titles]) => {
      const more = titles.length > MAX_NAMED ? ` and ${formatCount(titles.length - MAX_NAMED)} more` : '';
      return `${remark}: ${titles.slice(0, MAX_NAMED).join(', ')}${more}.`;
    });
  }
}
