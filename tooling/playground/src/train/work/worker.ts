// All that reads rows runs here, so that the page never stalls, and can cancel by ending this worker.
import type { RunControls } from '@pathwise/core';
import { expose } from 'comlink';
import type { Choices } from '../choices.js';
import { answer, predict } from './answers.js';
import { type Stored, take, understand } from './files.js';
import { type Change, change, compact, pipelineIn, summaryOf } from './models.js';
import { trainOn } from './training.js';

/** The least time between two reports of progress, in milliseconds. */
const PROGRESS_INTERVAL = 100;

let reportedAt = 0;
const controls: RunControls = {
  onProgress({ fraction }) {
    if (performance.now() - reportedAt < PROGRESS_INTERVAL) return;
    reportedAt = performance.now();
    postMessage({ fraction });
  },
};

const tasks = {
  take,
  understand,
  answer,
  predict,
  compact,
  summarize: async (model: Stored) => summaryOf(await pipelineIn(model)),
  train: (file: Stored, choices: Choices, name: string) => trainOn(file, choices, name, controls),
  change: (model: Stored, wanted: Change) => change(model, wanted, controls),
};

export type Tasks = typeof tasks;

expose(tasks);
