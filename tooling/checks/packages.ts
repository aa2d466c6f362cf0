import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Every public package. */
export const packages = readdirSync(join(root, 'packages')).map((name) => {
  const folder = join(root, 'packages', name);
  return { name, folder, manifest: JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) };
});

/** Every learner that the built packages export. */
export async function builtLearners() {
  const libraries = packages.filter(({ name, manifest }) => manifest.exports['.'] && !['queue', 'plot'].includes(name));
  const modules = await Promise.all(
    libraries.flatMap(({ folder, manifest }) =>
      Object.entries(manifest.exports)
        .filter(([name, files]) => files.import && name !== './node')
        .map(([, files]) => import(pathToFileURL(join(folder, files.import.default)).href)),
    ),
  );
  return modules.flatMap(Object.values).filter((value) => value?.id && value.traits && value.load);
}
