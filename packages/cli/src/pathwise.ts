#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';
import { processTerminal } from './output/terminal.js';
import { run } from './run.js';
import { learnersFor } from './tuning/threads.js';

// Threads import this very file for their task and the built-in learners, so that it can be bundled with them.
export { runThreadTask } from '@pathwise/select/node';
export const learners = isMainThread ? [] : await learnersFor(import.meta.url);

// There is no handler for SIGINT: one could not run during a synchronous computation, whereas the default ends it at once.
if (isMainThread) {
  // V8 would let the heap grow to four times what is in use before it collects again.
  setFlagsFromString('--heap-growing-percent=70');
  void run(process.argv.slice(2), processTerminal(), import.meta.url).then((code) => (process.exitCode ||= code));
}
