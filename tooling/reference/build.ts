// Builds the manual and a reference of every entry point into docs/site.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  Application,
  Converter,
  type DeclarationReflection,
  type DocumentReflection,
  MinimalSourceFile,
  normalizePath,
  type ProjectReflection,
} from 'typedoc';
import { entryPoints, packages, root } from '../config/workspace.js';

const site = join(root, 'docs/site');
const app = await Application.bootstrap({
  name: 'Pathwise',
  entryPoints: entryPoints.map(({ source }) => normalizePath(source)),
  tsconfig: join(root, 'tooling/reference/tsconfig.json'),
  readme: join(root, 'README.md'),
  projectDocuments: [normalizePath(join(root, 'docs/*.md'))],
  out: site,
  // `pnpm typecheck` and `pnpm lint` check the types, and that there are comments.
  skipErrorChecking: true,
  validation: { notExported: false },
  excludeProtected: true,
  excludeExternals: true,
  disableSources: true,
  headings: { readme: false, document: false },
  navigation: { includeFolders: false, excludeReferences: true },
  searchInComments: true,
  searchInDocuments: true,
  sort: ['kind', 'source-order'],
  groupOrder: ['Documents', 'Variables', 'Functions', 'Classes', '*', 'References'],
  ignoredHighlightLanguages: ['mermaid'],
});

/** TypeDoc names a module after its file. Users know it by what they import. */
function nameModule(project: ProjectReflection, module: DeclarationReflection): void {
  const file = project.getSymbolIdFromReflection(module)?.fileName ?? '';
  const entry = entryPoints.find(({ source }) => source === resolve(file));
  if (entry) module.name = entry.specifier;
}

/** A package's README opens its page, and links to that file or its folder lead there. */
function attachReadmes(project: ProjectReflection): void {
  for (const { folder, entryPoints: own } of packages) {
    const module = project.children?.find(({ name }) => name === own[0]?.specifier);
    if (!module) continue;
    const path = normalizePath(join(folder, 'README.md'));
    const text = readFileSync(path, 'utf8').replace(/^# .*/, '');
    module.readme = app.converter.parseRawComment(new MinimalSourceFile(text, path), project.files).content;
    for (const target of [path, normalizePath(folder)]) project.files.registerReflectionPath(target, module);
  }
}

/** A page of the manual is listed under its heading. */
function nameDocument(page: DocumentReflection): void {
  page.name = /^# (.+)/.exec(page.content[0]?.text ?? '')?.[1] ?? page.name;
}

app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  project.children?.forEach((module) => nameModule(project, module));
  project.documents?.forEach(nameDocument);
  attachReadmes(project);
});

const project = await app.convert();
if (project) {
  app.validate(project);
  await app.generateOutputs(project);
}
if (app.logger.hasErrors()) process.exitCode = 1;
else console.log('Open docs/site/index.html.');
