import { existsSync } from 'node:fs';

export default {
  entry: ['src/index.ts', 'src/node.ts', 'src/l1.ts'].filter((file) => existsSync(file)),
  format: ['esm', 'cjs'],
  target: 'es2022',
  dts: true,
  clean: true,
};
