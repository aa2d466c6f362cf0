export { defineLinearLearner, type LinearLearner } from './define.js';
export { entropy, softmaxLoss } from './classes/softmax.js';
export { mcpPieces, scadPieces } from './problem/concave.js';
export type { LinearDescription, LinearOptions } from './problem/description.js';
export { type Loss, squaredLoss } from './problem/loss.js';
export { type LeftOutRows, LinearModel } from './models/model.js';
export { groupsOption, isColumnList, type PenaltyTerms, type Piece } from './problem/penalty.js';
