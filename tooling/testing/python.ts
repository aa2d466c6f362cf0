import { spawnSync } from 'node:child_process';

/** Debian's, which is the one that sees its python3-sklearn. */
export const PYTHON = '/usr/bin/python3';

/** Runs Python code, on one thread, that reads `data` and assigns `result`, both JSON. It may call best_seconds_of. */
export function runPython<Result = number>(code: string, data: unknown, python = PYTHON): Result {
  const program = `import json, sys, time
import numpy as np
def best_seconds_of(work, budget=3):
    times = []
    while not times or sum(times) < (budget if len(times) < 5 else 0.5):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)
data = json.load(sys.stdin)
${code}
print(json.dumps(result, default=lambda array: array.tolist()))`;
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  const run = spawnSync(python, ['-c', program], {
    input: JSON.stringify(data),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env,
  });
  if (run.status !== 0) throw new Error(`Python failed; it needs Debian's python3-sklearn. ${run.error ?? run.stderr}`);
  return JSON.parse(run.stdout);
}
