import type { Learner } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import type { Command } from 'commander';
import { invalidOption } from '../errors.js';
import { flagOf, isKernelParameter, optionNamed, type OptionTexts } from './learner-flags.js';
import { parseRange } from './values.js';

export interface PathFlags {
  readonly over?: string;
  readonly range?: [number, number];
}

export function addPathFlags(command: Command, { traits }: Learner, others: readonly string[] = []): Command {
  return command
    .option(
      '--over <option>',
      `The option that moves${traits.paths.length > 0 ? `: ${[...traits.paths, ...others].join(', ')} (default: ${traits.paths[0]})` : ''}`,
    )
    .option('--range <from:to>', 'Its interval, such as 0.01:100, 2^-5:2^10 or 0:inf', parseRange);
}

/** The kernel's gamma has no exact path, but a learner may have an approximate one. */
export const movesGamma = (learner: Learner): boolean =>
  isKernelParameter(learner, 'gamma') && 'approximatePath' in learner;

/** The option that moves, which cannot also be given a value. */
export function movingOption(learner: Learner, flags: PathFlags, texts: OptionTexts): string {
  const { id, traits } = learner;
  const paths = [...(learner.path ? traits.paths : []), ...(movesGamma(learner) ? ['gamma'] : [])];
  if (paths.length === 0) throw invalidOption(`${id} has no path. Use fit, or tune with a list of values.`);
  const over = optionNamed(learner, flags.over ?? paths[0]);
  if (!paths.includes(over))
    throw invalidOption(`${id} has no path over ${quote(over)}. Give --over ${paths.join(' or ')}.`);
  if (texts.has(over)) {
    throw invalidOption(
      `${flagOf(over)} fixes the option that the path moves. Give --range instead, or move another with --over.`,
    );
  }
  return over;
}
