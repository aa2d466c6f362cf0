// The same pictures as the text of SVG files, for programs that have no document.
import type { Label, Model, Path, RowsInput } from '@pathwise/core';
import type { ValidationSummary } from '@pathwise/select';
import { parseHTML } from 'linkedom';
import type { FigureOptions } from './figure.js';
import * as plot from './index.js';
import { serialize } from './serialize.js';

export type { FigureOptions, ModelFigureOptions, PathFigureOptions, Report, RocPoint } from './index.js';

function withDocument<Options extends FigureOptions>(options?: Options): Options {
  return { ...options, document: parseHTML('<html><body></body></html>').document } as unknown as Options;
}

export function plotCoefficients(path: Path<unknown>, options?: plot.PathFigureOptions): string {
  return serialize(plot.plotCoefficients(path, withDocument(options)));
}

export function plotSetSizes(path: Path<unknown>, options?: plot.PathFigureOptions): string {
  return serialize(plot.plotSetSizes(path, withDocument(options)));
}

export function plotPath(path: Path<unknown>, options?: plot.PathFigureOptions): string {
  return serialize(plot.plotPath(path, withDocument(options)));
}

export function plotValidation(result: ValidationSummary, options?: FigureOptions): string {
  return serialize(plot.plotValidation(result, withDocument(options)));
}

/** The scores of an automatic search over two options, such as C and gamma. */
export function plotSearch(result: ValidationSummary, options?: FigureOptions): string {
  return serialize(plot.plotSearch(result, withDocument(options)));
}

export function plotRoc(steps: readonly plot.RocPoint[], options?: FigureOptions): string {
  return serialize(plot.plotRoc(steps, withDocument(options)));
}

export function plotModel(
  model: Model,
  X: RowsInput,
  y: ArrayLike<Label | null> | null,
  options?: plot.ModelFigureOptions,
): string {
  return serialize(plot.plotModel(model, X, y, withDocument(options)));
}

export function renderReport(report: plot.Report): string {
  return plot.renderReport(report, withDocument());
}
