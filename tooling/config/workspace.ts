// The public packages and their entry points, as each package.json declares them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Manifest {
  name: string;
  version: string;
  description?: string;
  exports: Record<string, unknown>;
  dependencies?: Record<string, string>;
  engines?: Record<string, string>;
  license?: string;
  sideEffects?: boolean;
  bin?: Record<string, string>;
}

/** The subpath `./x` of a package is written in src/x.ts and built to dist/x.js. Its main entry is `index`. */
export interface EntryPoint {
  name: string;
  /** What a user imports, such as `@pathwise/io/node`. */
  specifier: string;
  source: string;
  built: string;
}

export interface Package {
  /** The folder's name, which is the package's without its scope. */
  name: string;
  folder: string;
  manifest: Manifest;
  entryPoints: EntryPoint[];
}

/** Searched for, since this file is also bundled into scripts that lie elsewhere. */
function workspaceAround(folder: string): string {
  if (existsSync(join(folder, 'pnpm-workspace.yaml'))) return folder;
  if (folder === dirname(folder)) throw new Error('This script runs only inside the Pathwise repository.');
  return workspaceAround(dirname(folder));
}

export const root = workspaceAround(dirname(fileURLToPath(import.meta.url)));

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

export function entryPointsOf(folder: string): EntryPoint[] {
  const manifest = readManifest(folder);
  return Object.keys(manifest.exports)
    .filter((subpath) => subpath !== './package.json')
    .map((subpath) => {
      const name = subpath.slice('./'.length) || 'index';
      return {
        name,
        specifier: manifest.name + subpath.slice('.'.length),
        source: join(folder, 'src', `${name}.ts`),
        built: join(folder, 'dist', `${name}.js`),
      };
    });
}

export const packages: Package[] = readdirSync(join(root, 'packages'))
  .map((name) => ({ name, folder: join(root, 'packages', name) }))
  .filter(({ folder }) => existsSync(join(folder, 'package.json')))
  .map(({ name, folder }) => ({ name, folder, manifest: readManifest(folder), entryPoints: entryPointsOf(folder) }));

export const entryPoints: EntryPoint[] = packages.flatMap((each) => each.entryPoints);
