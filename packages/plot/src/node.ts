// The same pictures as the text of SVG files, for programs that have no document.
import type { Label, Model, Path, RowsInput } from '@pathwise/core';
import type { ValidationSummary } from '@pathwise/select';
import { parseHTML } from 'linkedom';
import type { FigureOptions } from './figure.js';
import * as plot from './index.js';
import { serialize } from './serialize.js';

export { discreetReport } from './index.js';
export type { FigureOptions, ModelFigureOptions, PathFigureOptions, Report, RocPoint } from './index.js';

function withDocument<Options extends FigureOptions>(options?: Options): Options {
  return { ...options, document: parseHTML('<html><body></body></html>').document } as unknown as Options;
}

/**
 * An SVG file's text: a linear model's coefficients as the option moves, or else the rows' dual coefficients.
 * @throws `UNSUPPORTED` if the path has neither.
 */
export function plotCoefficients(path: Path<unknown>, options?: plot.PathFigureOptions): string {
  return serialize(plot.plotCoefficients(path, withDocument(options)));
}

/**
 * An SVG file's text: the rows in each set as the option moves, or a sparse model's zero and nonzero coefficients.
 * @throws `UNSUPPORTED` if the path has nothing to count.
 */
export function plotSetSizes(path: Path<unknown>, options?: plot.PathFigureOptions): string {
  return serialize(plot.plotSetSizes(path, withDocument(options)));
}

/**
 * An SVG file's text: the coefficients above the sizes of the sets.
 * @example
 * writeFileSync('path.svg', plotPath(svm.path(X, y), { mark: 10 }));
 */
export function plotPath(path: Path<unknown>, options?: plot.PathFigureOptions): string {
  return serialize(plot.plotPath(path, withDocument(options)));
}

/**
 * An SVG file's text: the held-out score as the option moves, with its standard error and the choice.
 * @example
 * writeFileSync('curve.svg', plotValidation(await crossValidate(svm, X, y)));
 */
export function plotValidation(result: ValidationSummary, options?: FigureOptions): string {
  return serialize(plot.plotValidation(result, withDocument(options)));
}

/**
 * An SVG file's text: the scores of an automatic search over two options, such as C and gamma.
 * @throws `UNSUPPORTED` unless the result is of `search: 'auto'` and two options or more were varied.
 */
export function plotSearch(result: ValidationSummary, options?: FigureOptions): string {
  return serialize(plot.plotSearch(result, withDocument(options)));
}

/**
 * An SVG file's text: the true against the false positive rate as τ moves, from `path.roc(X, y)`.
 * @throws `INVALID_DATA` if there are no steps.
 */
export function plotRoc(steps: readonly plot.RocPoint[], options?: FigureOptions): string {
  return serialize(plot.plotRoc(steps, withDocument(options)));
}

/**
 * An SVG file's text: rows of one or two features with a model's boundary and margins, or its function and tube.
 * @throws `UNSUPPORTED` for more than two features.
 */
export function plotModel(
  model: Model,
  X: RowsInput,
  y: ArrayLike<Label | null> | null,
  options?: plot.ModelFigureOptions,
): string {
  return serialize(plot.plotModel(model, X, y, withDocument(options)));
}

/**
 * One HTML page about a tuning, with no scripts and nothing to fetch.
 * @example
 * writeFileSync('report.html', renderReport({ result: await crossValidate(svm, X, y), y }));
 */
export function renderReport(report: plot.Report): string {
  return plot.renderReport(report, withDocument());
}
