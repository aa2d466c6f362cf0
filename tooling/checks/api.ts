// Compares each built package's declarations with the report in api/. With --write, rewrites the reports.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { type Package, packages, root } from '../config/workspace.js';

const withoutHashes = (text: string): string => text.replace(/-[\w-]{8}(\.d\.ts|\.js)/g, '$1');

/** A file of declarations and those that it imports. A build from the cache may have left older ones beside them. */
function filesFrom(folder: string, file: string): string[] {
  const imports = ts.preProcessFile(readFileSync(join(folder, 'dist', file), 'utf8')).importedFiles;
  const own = imports.flatMap(({ fileName }) => /^\.\/(.*)\.js$/.exec(fileName)?.[1] ?? []);
  return [file, ...own.flatMap((name) => filesFrom(folder, `${name}.d.ts`))];
}

/** The declarations, less comments and private members, which no program can depend on. */
function reportOf({ folder, entryPoints }: Package): string {
  const files = [...new Set(entryPoints.flatMap(({ name }) => filesFrom(folder, `${name}.d.ts`)))].sort();
  return files
    .map((file) => {
      const source = ts.createSourceFile(
        file,
        readFileSync(join(folder, 'dist', file), 'utf8'),
        ts.ScriptTarget.Latest,
      );
      const text = ts.createPrinter({ removeComments: true }).printFile(source);
      return withoutHashes(`// ${file}\n${text.replace(/^ +(private (?!constructor)|#private).*\n/gm, '')}`);
    })
    .join('\n');
}

const stale = packages
  .filter(({ manifest }) => manifest.exports['.'])
  .filter((each) => {
    const [path, report] = [join(root, 'tooling/checks/api', `${each.name}.txt`), reportOf(each)];
    if (process.argv.includes('--write')) writeFileSync(path, report);
    return !existsSync(path) || readFileSync(path, 'utf8') !== report;
  });
if (stale.length > 0) {
  console.error(`The public API of ${stale.map(({ name }) => name).join(', ')} has changed.`);
  console.error(
    'Run "pnpm api --write" and read the diff. Additions are fine; whatever was released must keep working.',
  );
  process.exitCode = 1;
} else console.log('The public API is as reported.');
