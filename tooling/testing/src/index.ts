export * from '../data.js';
export { runPython } from '../python.js';
export * from './expectations.js';
export * from './reference-cases.js';
export * from './requirements.js';
