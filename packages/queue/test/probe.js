// A learner whose fit waits for `pause` milliseconds, and whose model predicts the sum of all its training entries.
const modelOf = (sum) => ({ predict: (rows) => rows.map(() => sum), toJSON: () => ({ sum }) });

export const probe = {
  id: 'probe',
  traits: { task: 'regression', paths: [] },
  options: { pause: { kind: 'data', default: 0, accepts: () => true } },
  fit(X, _, { pause = 0, signal }) {
    const cell = new Int32Array(new SharedArrayBuffer(4));
    for (const end = Date.now() + pause; Date.now() < end && !signal?.aborted;) Atomics.wait(cell, 0, 0, 10);
    return modelOf(X.reduce((sum, row) => row.reduce((total, value) => total + value, sum), 0));
  },
  load: ({ sum }) => modelOf(sum),
};
