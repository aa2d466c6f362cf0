export { type BaseBehaviour, BaseModel, type ModelState } from './learners/base-model.js';
export { type InputRules, readChange, readInput } from './learners/input.js';
export { envelopeOf, openMigrated, type Versioned } from './saving/versions.js';
