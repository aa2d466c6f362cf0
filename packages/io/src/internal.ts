// What the command line and the site's page share. It is not for programs.
export { previewOf } from './datasets/preview.js';
export { checkLimit, LIMITS } from './limits.js';
export { csvLine, shellWord } from './outputs/inert-text.js';
export {
  aligned,
  type Columns,
  coverageOf,
  intervalColumns,
  probabilityColumns,
  scoreColumns,
} from './outputs/prediction-columns.js';
export { answersFor, heldOutPredictions } from './outputs/report-parts.js';
export { keyRuns, parseKeys } from './rows/key-lists.js';
export { sampleNotes } from './training/searching/large-search.js';
