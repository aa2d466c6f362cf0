export { createQueue, type QueueRunner } from './client.js';
export type { QueueOptions } from './options.js';
export { type QueueWorker, startWorker, type WorkerEvent, type WorkerOptions } from './worker.js';
