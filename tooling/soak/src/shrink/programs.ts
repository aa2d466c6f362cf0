import type { Program } from '../random-programs.js';
import { runsOf, type Simplifier } from './shrink.js';

// A fault counts only in a program that is feasible throughout, so each of these keeps a feasible point.

function* fewerEqualities(program: Program): Iterable<Program> {
  const { A, b, slopes } = program;
  for (const run of runsOf(A.length)) {
    const keep = <Item>(items: Item[]): Item[] => items.filter((_, k) => !run(k));
    yield { ...program, A: keep(A), b: keep(b), slopes: { ...slopes, b: keep(slopes.b) } };
  }
}

/** Drops only variables that are in no equality, or are held at zero. */
function* fewerVariables(program: Program): Iterable<Program> {
  const { Q, A, c, lower, upper, slopes } = program;
  const loose = [...c.keys()].filter(
    (i) =>
      A.every((row) => row[i] === 0) || [lower, upper, slopes.lower, slopes.upper].every((bound) => bound[i] === 0),
  );
  for (const run of runsOf(loose.length)) {
    const dropped = new Set(loose.filter((_, k) => run(k)));
    if (dropped.size === c.length) continue;
    const keep = <Item>(items: Item[]): Item[] => items.filter((_, i) => !dropped.has(i));
    const vectors = (all: Program['slopes']): Program['slopes'] => ({
      b: all.b,
      c: keep(all.c),
      lower: keep(all.lower),
      upper: keep(all.upper),
    });
    yield { Q: keep(Q).map(keep), A: A.map(keep), ...vectors(program), slopes: vectors(slopes) };
  }
}

function* plainerCosts(program: Program): Iterable<Program> {
  const { Q, c, slopes } = program;
  if (Q.some((row, i) => row[i] !== 0)) yield { ...program, Q: Q.map((row) => row.map(() => 0)) };
  for (const run of runsOf(c.length)) {
    const clear = (values: number[]): number[] => values.map((value, i) => (run(i) ? 0 : value));
    const changes = (values: number[]): boolean => values.some((value, i) => run(i) && value !== 0);
    if (changes(slopes.c)) yield { ...program, slopes: { ...slopes, c: clear(slopes.c) } };
    if (changes(c)) yield { ...program, c: clear(c) };
  }
}

export const programSimplifiers: readonly Simplifier<Program>[] = [fewerEqualities, fewerVariables, plainerCosts];
