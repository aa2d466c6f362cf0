export function countEach<Item>(items: readonly Item[]): Map<Item, number> {
  // One look-up for each item, where a count in the map would take two.
  const tallies = new Map<Item, { count: number }>();
  for (const item of items) {
    const tally = tallies.get(item);
    if (tally) tally.count++;
    else tallies.set(item, { count: 1 });
  }
  return new Map([...tallies].map(([item, { count }]) => [item, count]));
}

export const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value / values.length, 0);

/** The sum of the squared distances from the mean. */
export function squaresOf(values: readonly number[]): number {
  const mean = meanOf(values);
  return values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
}

/** The items in groups of one key, each in the order given. */
export function gather<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    (groups.get(key) ?? groups.set(key, []).get(key))?.push(item);
  }
  return [...groups.values()];
}

/** The same function, which works out its result for each column once. */
export function memoized<Result>(resultOf: (column: number) => Result): (column: number) => Result {
  const known: [Result][] = [];
  return (column) => (known[column] ??= [resultOf(column)])[0];
}

/** Those from 0 and below `count` that pass a test. */
export function positionsWhere(count: number, test: (position: number) => unknown): number[] {
  const positions: number[] = [];
  for (let position = 0; position < count; position++) if (test(position)) positions.push(position);
  return positions;
}

/** One item in each run of `stride`, at a place that moves about, so that no period of the items is in step with it. */
export const thinned = <Item>(items: readonly Item[], stride: number): Item[] =>
  Array.from(
    { length: Math.ceil(items.length / stride) },
    (_, run) => run * stride + Math.floor(((run * 0.6180339887) % 1) * stride),
  )
    .filter((place) => place < items.length)
    .map((place) => items[place]);

/** The numbers that are not NaN: the same array, if none is. */
export function withoutGaps(numbers: Float64Array): Float64Array {
  if (!numbers.includes(NaN)) return numbers;
  const present = new Float64Array(numbers.length);
  let count = 0;
  for (let k = 0; k < numbers.length; k++) if (!Number.isNaN(numbers[k])) present[count++] = numbers[k];
  return present.subarray(0, count);
}
