export { createQueue, type QueueRunner } from './client.js';
export type { QueueOptions } from './options.js';
export { type QueueWorker, startWorker, type WorkerOptions } from './worker.js';
export type { WorkerEvent } from './serving.js';
