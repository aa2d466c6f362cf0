export { createPool, type Pool, type WorkerPool, type WorkerPoolOptions } from './pool/pool.js';
export { type AnyWorker, Worker } from './pool/runtime.js';
export { serve } from './pool/tasks.js';
