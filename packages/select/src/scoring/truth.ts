/** The class positions or targets of some rows, and their weights. */
export interface Truth {
  readonly targets: Float64Array;
  readonly weights: Float64Array;
  readonly classCount: number;
}
