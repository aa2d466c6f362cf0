// Installs the last commit as npm installs any Git repository.
import { pathToFileURL } from 'node:url';
import { root } from '../checks/packages.js';
import { checkCommand } from './consumer.js';
import { run } from './programs.js';
import { withScratch } from './scratch.js';

await withScratch((project) => {
  const folder = project('from-git');
  run(folder, 'npm', ['install', '--no-audit', '--no-fund', `git+${pathToFileURL(root).href}`]);
  checkCommand(folder);
});
