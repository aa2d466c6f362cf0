import type { Entry } from './entry.js';

const byText = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** The positions of some rows in an order that depends on nothing but the rows themselves, and then on `breakTie`. */
export function orderByDigest(entries: readonly Entry[], breakTie: (a: number, b: number) => number): number[] {
  const { length } = entries;
  // One number holds the first bits of a digest and then a position, so that the sort needs no function to compare by.
  const places = 2 ** Math.ceil(Math.log2(length));
  const packed = new Float64Array(length);
  for (let row = 0; row < length; row++)
    packed[row] = Math.floor((entries[row].digest * 2 ** 52) / places) * places + row;
  packed.sort();
  const order = entries.map((_, k) => (packed[k] % places) | 0);
  for (let start = 0, end = 1; start < length; start = end++) {
    while (end < length && packed[end] - order[end] === packed[start] - order[start]) end++;
    if (end - start === 1) continue;
    const ties = order.slice(start, end).map((row) => ({ row, digest: entries[row].digest }));
    ties.sort(
      (a, b) => a.digest - b.digest || byText(entries[a.row].text, entries[b.row].text) || breakTie(a.row, b.row),
    );
    ties.forEach(({ row }, k) => (order[start + k] = row));
  }
  return order;
}
