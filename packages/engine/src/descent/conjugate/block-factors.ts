import { UpdatableCholesky } from '@pathwise/linalg';
import { suitsBlockFactors, sumOfPowers } from '../../method.js';
import { PRECONDITIONER_SHIFT } from '../../tolerances.js';
import type { Preconditioner } from '../goal.js';
import type { Survey } from '../survey.js';

const BLOCK = 16;

function sizesOf({ grouping }: Survey, free: Int32Array): number[] {
  const sizes = grouping.groups.map(() => 0);
  for (const i of free) sizes[grouping.groupOf[i]]++;
  return sizes;
}

/** The maker of a preconditioner, if the groups' own blocks of Q are worth factoring, and fit in memory. */
export function blockFactorsFor(survey: Survey, face: Int32Array): ((free: Int32Array) => Preconditioner) | undefined {
  const { columnWork, program } = survey.estimate;
  const suits = suitsBlockFactors(sizesOf(survey, face), columnWork, program.arena.freeBytes);
  return suits ? (free) => factorBlocks(survey, free) : undefined;
}

/**
 * Several groups mean several outputs on one kernel. Q then couples the members of a group fully and others weakly, and
 * the factors of k groups' own blocks cost 1/k² of the whole one. `free` is ordered by group.
 */
function factorBlocks(survey: Survey, free: Int32Array): Preconditioner {
  const { estimate } = survey;
  const { program } = estimate;
  const { arena, penalty } = program;
  const sizes = sizesOf(survey, free);
  const columns = arena.uninitializedFloats(BLOCK * Math.max(...sizes) + 1);
  const shifted = (pivot: number, own: number): number => Math.max(0, pivot) + PRECONDITIONER_SHIFT * (own || penalty);
  let end = 0;
  const blocks = sizes.map((size) => {
    const factor = new UpdatableCholesky(arena, size);
    const members = free.subarray(end, (end += size));
    while (factor.size < size) {
      const height = Math.min(size, factor.size + BLOCK);
      program.block(members.subarray(factor.size, height), members.subarray(0, height), columns, height, 1);
      factor.appendBlock(columns, height - factor.size, height, shifted);
    }
    return { factor, first: end - size };
  });
  estimate.work += sumOfPowers(sizes, 3) / 6;
  return (vector) => {
    for (const { factor, first } of blocks) factor.solve(vector.subarray(first));
    estimate.work += sumOfPowers(sizes, 2);
  };
}
