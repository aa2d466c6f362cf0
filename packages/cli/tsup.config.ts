import type { Options } from 'tsup';
import shared from '../../tooling/config/tsup.config.js';
import { readManifest } from '../../tooling/config/workspace.js';

const versionOf = (name: string): string => readManifest(`../${name}`).version;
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
} satisfies Options;
