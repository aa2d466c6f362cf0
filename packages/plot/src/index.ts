export type { Figure, FigureOptions } from './figure.js';
export { type ModelFigureOptions, plotModel } from './model-plot.js';
export { type PathFigureOptions, plotCoefficients, plotPath, plotSetSizes } from './path-plots.js';
export { discreetReport } from './report/discreet-report.js';
export { renderReport, type Report } from './report/report.js';
export { plotRoc, type RocPoint } from './roc-plot.js';
export { plotSearch } from './search-plot.js';
export { plotValidation } from './validation-plot.js';
