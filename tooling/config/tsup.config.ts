import type { Options } from 'tsup';
import { entryPointsOf } from './workspace.js';

export default {
  entry: Object.fromEntries(entryPointsOf('.').map(({ name }) => [name, `src/${name}.ts`])),
  format: ['esm', 'cjs'],
  target: 'es2022',
  dts: true,
  clean: true,
} satisfies Options;
