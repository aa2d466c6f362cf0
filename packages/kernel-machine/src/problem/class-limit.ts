import { PathwiseError } from '@pathwise/core';

/** What the machine of one pair takes of the heap, while its model is updated or saved, and each of its rows beside it. */
const [BYTES_A_PAIR, BYTES_A_ROW] = [4000, 80];
/** The heap holds the machines of this many classes wherever its size is not told. */
const USUAL_CLASSES = 1000;

/** What Node, Deno and Bun tell of their memory, and what Chromium does. */
interface Host {
  readonly process?: {
    getBuiltinModule?(name: string): { getHeapStatistics?(): { heap_size_limit: number }; totalmem?(): number };
  };
  readonly performance?: { readonly memory?: { readonly jsHeapSizeLimit: number } };
}

/** Running out of heap ends the process, so one-vs-one machines that would not fit are refused before any is made. */
export function checkRoomForPairs(classCount: number, rowCount: number): void {
  if (classCount <= USUAL_CLASSES / 10) return;
  const { process, performance } = globalThis as Host;
  const heap =
    process?.getBuiltinModule?.('v8').getHeapStatistics?.().heap_size_limit ?? performance?.memory?.jsHeapSizeLimit;
  const memory = process?.getBuiltinModule?.('os').totalmem?.() ?? Infinity;
  const byHeap = Math.max(USUAL_CLASSES, Math.sqrt((2 * (heap ?? 0)) / BYTES_A_PAIR));
  // A row is in one machine for each other class.
  const limit = Math.floor(Math.min(byHeap, memory / (BYTES_A_ROW * rowCount)));
  if (classCount > limit)
    throw new PathwiseError(
      'TOO_LARGE',
      `There are ${classCount} classes, and the limit is ${limit}: each pair has a machine, and memory holds no more. If the labels are measurements, use a regression learner.`,
    );
}
