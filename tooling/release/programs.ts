import { execFileSync } from 'node:child_process';

/** Runs a program without the settings that pnpm hands to its scripts, which npm would misread. */
export function run(
  folder: string,
  program: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv = {},
  timeout?: number,
): string {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_/.test(name) || /^npm_config_(registry|.*proxy|cafile)$/.test(name),
  );
  return execFileSync(program, args, {
    cwd: folder,
    timeout,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...Object.fromEntries(inherited), ...env },
  });
}
