// Builds the manual and a reference of every entry point into docs/site, or the folder given.
import { readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import {
  Application,
  Converter,
  type DeclarationReflection,
  DocumentReflection,
  MinimalSourceFile,
  normalizePath,
  type ProjectReflection,
} from 'typedoc';
import { entryPoints, packages, root } from '../config/workspace.js';
import { keepCodeInAnchors } from './anchors.js';
import { deadLinks } from './dead-links.js';
import { drawDiagrams } from './diagrams.js';
import { indexCalls } from './search.js';

const site = resolve(process.argv[2] ?? join(root, 'docs/site'));
const app = await Application.bootstrap({
  name: 'Pathwise',
  entryPoints: entryPoints.map(({ source }) => normalizePath(source)),
  tsconfig: join(root, 'tooling/reference/tsconfig.json'),
  readme: join(root, 'README.md'),
  projectDocuments: ['docs/*.md', 'examples/README.md', 'tooling/playground/README.md'].map((pages) =>
    normalizePath(join(root, pages)),
  ),
  out: site,
  customCss: join(root, 'tooling/reference/manual.css'),
  // `pnpm typecheck` and `pnpm lint` check the types, and that there are comments.
  skipErrorChecking: true,
  validation: { notExported: false },
  excludeProtected: true,
  excludeExternals: true,
  disableSources: true,
  includeHierarchySummary: false,
  headings: { readme: false, document: false },
  navigation: { includeFolders: false, excludeReferences: true },
  searchInComments: true,
  searchInDocuments: true,
  sort: ['kind', 'source-order'],
  groupOrder: ['Documents', 'Variables', 'Functions', 'Classes', '*', 'References'],
  ignoredHighlightLanguages: ['mermaid'],
  markdownItLoader: (parser) => parser.core.ruler.push('code in anchors', keepCodeInAnchors),
});
drawDiagrams(app);
indexCalls(app);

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

/** A link to the folder of examples leads to their page, and one to a source file to a page that shows it. */
function attachExamples(project: ProjectReflection): void {
  const examples = project.documents?.find(({ name }) => name === 'Examples');
  if (!examples) throw new Error('examples/README.md must have the heading "Examples".');
  project.files.registerReflectionPath(normalizePath(join(root, 'examples')), examples);
  for (const path of [...project.files.getMediaPaths()].filter((file) => file.endsWith('.ts'))) {
    const name = normalizePath(relative(root, path));
    const page = new DocumentReflection(
      name,
      examples,
      [
        { kind: 'text', text: `# ${name}\n\n` },
        { kind: 'code', text: `~~~~ts\n${readFileSync(path, 'utf8')}~~~~` },
      ],
      {},
    );
    examples.addChild(page);
    project.registerReflection(page, undefined, path);
  }
}

app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  project.children?.forEach((module) => nameModule(project, module));
  project.documents?.forEach(nameDocument);
  attachReadmes(project);
  attachExamples(project);
});

const project = await app.convert();
if (project) {
  app.validate(project);
  await app.generateOutputs(project);
  for (const message of deadLinks(site)) app.logger.error(message);
}
// A link that TypeDoc cannot resolve is only a warning to it.
if (app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1;
else console.log(`Open ${relative('.', join(site, 'index.html'))}.`);
