import { checkFinite, type Problem, type Solution } from '@pathwise/core/authoring';
import type { Arena } from '@pathwise/linalg';
import type { Planes } from '@pathwise/predict/internal';
import { type Data, tableOf } from '../problem/data.js';
import { dataOf, planesOf, type LinearDescription, type LinearOptions, penaltyOf } from '../problem/description.js';
import { Design, type Hessian, withRoomFor } from '../problem/design.js';
import { condensedTable, isTall, type Moments, momentsOf } from '../problem/moments.js';
import { Homotopy } from '../stepping/homotopy.js';
import { Workspace } from '../stepping/workspace.js';

/** What a model keeps for its updates. Only the variables are saved; the rest saves time. */
export interface LinearMemory {
  /** For the rows as given. With overlapping groups they say more than the coefficients. */
  readonly variables: Float64Array;
  /** A recent Hessian and its centre. */
  readonly recent?: Hessian & { readonly centre: Float64Array };
  /** With these an update reads only the rows that come and go. */
  readonly moments?: Moments;
}

/** A model's function and memory. */
export type LinearSolution = Solution<Planes, LinearMemory>;

/** When the rows of a squared loss are replaced by their moments. */
export interface Condensing {
  /** Summing the moments costs about as much as a pass over the rows for every four columns. */
  readonly mostColumns: number;
  /** The moments, if they can be had without reading all the rows. */
  known?(arena: Arena, data: Data): Moments | undefined;
}

/** A fit or an update makes a few dozen passes over the rows. */
export const FOR_ONE_MODEL: Condensing = { mostColumns: 256 };
/** A path makes a few for each column. */
export const FOR_A_PATH: Condensing = { mostColumns: 2048 };

function workspaceOf(arena: Arena, data: Data, variableCount: number, condensing?: Condensing): Workspace {
  const condensed = (moments: Moments | undefined): Workspace | undefined => {
    const table = moments && condensedTable(arena, moments);
    return table && new Workspace(new Design(data, arena, table), variableCount, moments);
  };
  const mayCondense = condensing !== undefined && isTall(data, condensing.mostColumns);
  const carried = mayCondense ? condensed(condensing.known?.(arena, data)) : undefined;
  if (carried) return carried;
  const table = tableOf(arena, data);
  const summed = mayCondense ? condensed(momentsOf(table)) : undefined;
  return summed ?? new Workspace(new Design(data, arena, table), variableCount);
}

/** Runs `work` on the conditions of a problem in which nothing moves. The result must not refer to the design. */
export function withProblem<Options extends LinearOptions, Result>(
  description: LinearDescription<Options>,
  problem: Problem<Options>,
  work: (still: Homotopy, design: Design) => Result,
  condensing?: Condensing,
): Result {
  const [data, penalty] = [dataOf(description, problem), penaltyOf(description, problem)];
  return withRoomFor(data, (arena) => {
    const workspace = workspaceOf(arena, data, penalty.columns.length, condensing);
    return work(new Homotopy(workspace, penalty), workspace.design);
  });
}

/** From the optimal variables for the centred rows. */
export function solutionOf({ design, penalty, workspace }: Homotopy, w: Float64Array): LinearSolution {
  const variables = design.recentre(penalty, w, 1);
  checkFinite(variables);
  const { hessian, moments } = workspace;
  const recent = hessian && !moments ? { ...hessian, centre: design.centre } : undefined;
  const parameters = { planes: planesOf(penalty, variables, design.data.width), needsOffset: design.data.hasOffsets };
  return { parameters, memory: { variables, recent, moments } };
}
