import type { PathwiseError } from '@pathwise/core';
import type { Pace } from '../jobs/dispatch.js';
import type { Job } from '../jobs/job.js';
import type { Study } from '../studies/study.js';
import type { Candidate } from './candidate.js';
import type { SearchSummary } from './results.js';

/** What a search hands over, for the choice to be made and the final model fitted. */
export interface Findings {
  /** Of the rows that the curves are about. */
  readonly study: Study;
  readonly over: string | null;
  readonly tried: readonly { readonly options: Job['options']; readonly outcome: Candidate | PathwiseError }[];
  /** The choice is among these. There is at least one. */
  readonly finalists: readonly Candidate[];
  /** Its `chosen` lacks the value of `over`. */
  readonly search?: SearchSummary;
  /** Called as each piece of the remaining work starts. */
  paceOf(work: 'confirming' | 'details' | 'final'): Pace;
}
