import type { Problem } from '../problem.js';
import type { Subject } from '../subject.js';
import { subjects } from '../subjects/index.js';
import { checkPath } from './path.js';
import { checkUpdates } from './updates.js';

function subjectOf(id: string): Subject {
  const subject = subjects.find(({ learner }) => learner.id === id);
  if (subject) return subject;
  throw new Error(`The soak has no learner "${id}". Describe it in src/subjects.`);
}

/** Returns how many models were checked, and throws on a fault. */
export function checkProblem(problem: Problem, subject: Subject = subjectOf(problem.learner)): number {
  return problem.path ? checkPath(subject, problem, problem.path) : checkUpdates(subject, problem);
}
