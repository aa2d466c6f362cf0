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

/** One item in each run of `stride`, at a place that moves about, so that no period of the items is in step with it. */
export const thinned = <Item>(items: readonly Item[], stride: number): Item[] =>
  items.filter((_, k) => k % stride === Math.floor(((Math.floor(k / stride) * 0.6180339887) % 1) * stride));

/** The numbers that are not NaN: the same array, if none is. */
export function withoutGaps(numbers: Float64Array): Float64Array {
  return numbers.includes(NaN) ? numbers.filter((value) => !Number.isNaN(value)) : numbers;
}

/** The value that sorting would put in the middle, by Hoare's selection. */
export function medianOf(given: ArrayLike<number>): number {
  const [values, middle] = [new Float64Array(given), given.length >> 1];
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[middle];
    let [i, j] = [low, high];
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < middle) low = i;
    if (i > middle) high = j;
  }
  return values[middle];
}
