import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { resolve as resolveImport } from 'import-meta-resolve';

const isPath = (specifier: string): boolean => /^(\.{1,2}[\\/]|[\\/]|[a-z]:[\\/])|^\.{1,2}$/i.test(specifier);

function locateInFolder(folder: string): string {
  const manifest = join(folder, 'package.json');
  const require = createRequire(manifest);
  const { name, exports } = existsSync(manifest) ? require(manifest) : { name: undefined, exports: undefined };
  // A package with "exports" can import itself by name.
  return name && exports
    ? resolveImport(name, pathToFileURL(manifest).href)
    : pathToFileURL(require.resolve(folder)).href;
}

/** The URL of a file, a package's folder, or a package installed for the working folder. */
export function locateModule(specifier: string): string | undefined {
  try {
    const path = resolve(specifier);
    const isLocal = isPath(specifier) || (/\.[cm]?js$/.test(specifier) && existsSync(path));
    if (isLocal) return statSync(path).isDirectory() ? locateInFolder(path) : pathToFileURL(path).href;
    const url = resolveImport(specifier, pathToFileURL(resolve('package.json')).href);
    return existsSync(fileURLToPath(url)) ? url : undefined;
  } catch {
    return undefined;
  }
}

export async function importModule(url: string, specifier: string): Promise<object> {
  try {
    const module = await import(url);
    // The exports of a CommonJS module are not always found by name.
    return { ...module.default, ...module };
  } catch (cause) {
    const message = `The module ${quote(specifier)} cannot be loaded: ${String(cause)}. It must be JavaScript that Node can import.`;
    throw new PathwiseError('INVALID_LEARNER', message, { cause });
  }
}
