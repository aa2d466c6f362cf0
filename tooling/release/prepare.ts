// Runs when npm installs the repository from Git. It builds the workspace, and bundles the command into the root package.
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

if (process.env.npm_config_user_agent?.startsWith('npm/') && !process.env.PATHWISE_PREPARING) {
  const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));
  // npm passes on its own settings, such as --global, which must not reach the inner install.
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^npm_/.test(name) || /^npm_config_(registry|cache|.*proxy|cafile)$/.test(name),
  );
  const env = { ...Object.fromEntries(kept), PATHWISE_PREPARING: '1', CI: 'true' };
  for (const command of ['install --frozen-lockfile', 'run bundle'])
    execSync(`npx -y ${packageManager} ${command}`, { env, stdio: 'inherit' });
}
