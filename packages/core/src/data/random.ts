/** A seeded generator: the same seed gives the same numbers. */
export interface Random {
  /** In [0, 1). */
  uniform(): number;
  /** With mean 0 and variance 1. */
  normal(): number;
  /** In 0 … count − 1. */
  integer(count: number): number;
  /** In place. */
  shuffle<Item>(items: Item[]): Item[];
  /** A seed from which `createRandom` continues this sequence, for saving. */
  readonly state: number;
}

/** The same numbers on every platform: a Weyl sequence through a 32-bit mixer. Not for secrets. */
export function createRandom(seed: number): Random {
  let state = seed >>> 0;
  const uniform = (): number => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
  const integer = (count: number): number => Math.floor(uniform() * count);
  return {
    uniform,
    integer,
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
    shuffle(items) {
      for (let last = items.length - 1; last > 0; last--) {
        const other = integer(last + 1);
        [items[last], items[other]] = [items[other], items[last]];
      }
      return items;
    },
    get state() {
      return state;
    },
  };
}
