import type { ModelHeader } from '@pathwise/core/authoring';
import type { Expansion, ResolvedKernel } from '@pathwise/kernel-machine';
import type { QuadraticSvmOptions } from './options.js';

/** The part of an expansion that the model's header does not already say. */
export type Terms = Pick<Expansion, 'vectors' | 'positions' | 'scores'>;

export function expansionOf({ options, classes, shape }: ModelHeader<QuadraticSvmOptions>, terms: Terms): Expansion {
  const decision = classes.length === 2 ? 'sign' : 'votes';
  return { ...terms, ...shape, kernel: options.kernel as ResolvedKernel, decision, labels: classes };
}

/** Joins the expansions of the machines, each vector once. */
export function joinExpansions(header: ModelHeader<QuadraticSvmOptions>, expansions: readonly Expansion[]): Expansion {
  const indexOf = new Map<unknown, number>();
  const scores = expansions.map(({ vectors, positions, scores: [score] }) => ({
    ...score,
    support: score.support.map((k) => {
      const key = (positions ?? vectors)[k];
      if (!indexOf.has(key)) indexOf.set(key, indexOf.size);
      return indexOf.get(key) as number;
    }),
  }));
  const keys = [...indexOf.keys()];
  return expansionOf(
    header,
    expansions[0].positions
      ? { vectors: [], positions: keys as number[], scores }
      : { vectors: keys as Terms['vectors'], scores },
  );
}
