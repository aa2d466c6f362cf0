import type { Options } from 'tsup';
import { entryPointsOf } from './workspace.js';

export default {
  entry: Object.fromEntries(entryPointsOf('.').map(({ name }) => [name, `src/${name}.ts`])),
  format: ['esm', 'cjs'],
  target: 'es2022',
  // Entry points share their classes and caches through chunks. With `treeshake`, Rollup writes those of CommonJS too.
  splitting: true,
  treeshake: { moduleSideEffects: false },
  dts: true,
  clean: true,
} satisfies Options;
