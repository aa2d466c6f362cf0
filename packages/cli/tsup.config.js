import { readFileSync } from 'node:fs';
import shared from '../../tooling/config/tsup.config.js';

const versionOf = (name) => JSON.parse(readFileSync(`../${name}/package.json`, 'utf8')).version;
/** What a package made by `new-learner` depends on. */
const ranges = Object.fromEntries(
  ['core', 'kernel-machine', 'conformance'].map((name) => [name, `^${versionOf(name)}`]),
);

export default {
  ...shared,
  entry: { pathwise: 'src/pathwise.ts' },
  format: ['esm'],
  dts: false,
  // Written into the code, so that the command needs no file beside it.
  define: { PATHWISE_VERSION: JSON.stringify(versionOf('cli')), PATHWISE_RANGES: JSON.stringify(ranges) },
};
