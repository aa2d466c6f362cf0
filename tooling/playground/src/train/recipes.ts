// The program and the command that do what the page does. Users' text goes into them only as quoted strings.
import { shellWord } from '@pathwise/io/internal';
import { type Choices, datasetOptionsOf, fileOptionsOf, type Format, LEVEL, withoutUndefined } from './choices.js';
import type { Change, Summary } from './work/models.js';

export interface Recipe {
  readonly code: string;
  readonly command: string;
}

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  // Written plainly, this one name would set the object's prototype.
  const keyOf = (key: string): string =>
    key === '__proto__' ? `[${literal(key)}]` : /^[A-Za-z_]\w*$/.test(key) ? key : literal(key);
  return `{ ${Object.entries(value)
    .map(([key, own]) => `${keyOf(key)}: ${literal(own)}`)
    .join(', ')} }`;
}

/** A last argument, if there is anything to put in it. */
function optionsArgument(options: object): string {
  const given = withoutUndefined(options);
  return Object.keys(given).length > 0 ? `, ${literal(given)}` : '';
}

/** A name that starts like a flag, or is the dash of standard input, becomes a path. */
const pathWord = (name: string): string => shellWord(name.startsWith('-') ? `./${name}` : name);

/** `names` are the file's columns. One whose name no list can hold is given by its position. */
function flagsOf(options: object, names: readonly string[] = []): string[] {
  const listed = (item: string): string => {
    if (!/[,"]|^\s|\s$/.test(item)) return item;
    return item.includes('"') && names.includes(item) ? String(names.indexOf(item) + 1) : `"${item}"`;
  };
  return Object.entries(withoutUndefined(options)).map(([name, value]) => {
    if (typeof value === 'boolean') return value ? `--${name}` : `--no-${name}`;
    const text = Array.isArray(value) ? value.map(listed).join(',') : value === '\t' ? 'tab' : String(value);
    return `--${name}${text.startsWith('-') ? '=' : ' '}${shellWord(text)}`;
  });
}

const tableOf = (file: string, { sheet }: Format): string =>
  `const table = await openTable(await readContents(${literal(file)})${optionsArgument({ sheet })});`;

const imports = (auto: string, io: string[], node: string[]): string[] => [
  `import { ${auto} } from "@pathwise/auto";`,
  `import { ${io.join(', ')} } from "@pathwise/io";`,
  `import { ${node.join(', ')} } from "@pathwise/io/node";`,
  '',
];

const opening = (model: string, io: string[] = [], node: string[] = []): string[] => [
  ...imports('load', [...io, 'savedFromBytes'], ['readContents', ...node]),
  `const pipeline = load(savedFromBytes(await readContents(${literal(model)})));`,
];

export const modelNameOf = (file: string): string => `${stemOf(file)}.model.json`;
export const stemOf = (file: string): string => file.replace(/(\.model)?\.\w+(\.gz)?$/i, '') || 'table';
export const predictionsNameOf = (file: string): string => `${stemOf(file)}.predictions.csv`;

export function trainingRecipe(file: string, choices: Choices, names: readonly string[]): Recipe {
  const { format, task, test, seconds } = choices;
  const [options, out] = [datasetOptionsOf(choices), modelNameOf(file)];
  const flags = flagsOf({ ...options, sheet: format.sheet, test, seconds }, names);
  return {
    code: [
      ...imports(
        'train',
        ['openTable', 'readDataset', ...(test ? ['splitDataset'] : [])],
        ['readContents', 'writeSaved'],
      ),
      tableOf(file, format),
      `const data = readDataset(table${optionsArgument(options)});`,
      ...(test ? [`const { training, test } = splitDataset(data, ${literal({ test, seed: 0 })});`] : []),
      `const { pipeline } = await train(${test ? 'training' : 'data'}${optionsArgument({ task, seconds })});`,
      ...(test ? ['console.log(pipeline.evaluate(test.X, test.y));'] : []),
      `await writeSaved(${literal(out)}, pipeline);`,
    ].join('\n'),
    command: ['pathwise train', pathWord(file), ...flags, '--out', pathWord(out), '--report report.html'].join(' '),
  };
}

export function answerRecipe(model: string, { fields }: Summary, cells: readonly string[]): Recipe {
  const record = fields && Object.fromEntries(fields.map(({ name }, k) => [name, cells[k]]));
  const rows = record ? literal([record]) : `pipeline.read(${literal(`0 ${cells[0]}`)}).X`;
  return {
    code: [...opening(model), `console.log(pipeline.explain(${rows}));`].join('\n'),
    command: `pathwise predict ${pathWord(model)} rows.${record ? 'csv' : 'libsvm'} --explain`,
  };
}

export function predictionRecipe(model: string, summary: Summary, file: string, format: Format, keep?: string): Recipe {
  const { hasProbabilities, hasIntervals } = summary;
  const extras = { keep: keep && [keep], probabilities: hasProbabilities || undefined };
  const flags = flagsOf({ ...format, ...extras, interval: hasIntervals ? LEVEL : undefined });
  const beside = hasProbabilities
    ? ', pipeline.probabilities(X)'
    : hasIntervals
      ? `, pipeline.intervals(X, ${LEVEL})`
      : '';
  return {
    code: [
      ...opening(model, ['openTable']),
      tableOf(file, format),
      `const { X } = pipeline.read(table${optionsArgument(fileOptionsOf(format))});`,
      `console.log(pipeline.predict(X)${beside});`,
    ].join('\n'),
    command: [
      'pathwise predict',
      pathWord(model),
      pathWord(file),
      ...flags,
      '--out',
      pathWord(predictionsNameOf(file)),
    ].join(' '),
  };
}

/** `keys` are those that an erasure named. */
export function changeRecipe(model: string, change: Change<{ name: string }>, keys: readonly unknown[]): Recipe {
  const recipe = (io: string[], lines: string[], flags: string[]): Recipe => ({
    code: [...opening(model, io, ['writeSaved']), ...lines, `await writeSaved(${literal(model)}, pipeline);`].join(
      '\n',
    ),
    command: ['pathwise update', pathWord(model), ...flags].join(' '),
  });
  if (change.kind === 'erase') {
    // A leading @ would name a file of keys.
    const remove = change.keys.trim().replace(/^@/, ' @');
    return recipe([], [`pipeline.erase(${literal(keys)});`], flagsOf({ remove }));
  }
  const { kind, file, format, force } = change;
  const rows = `pipeline.read(table${optionsArgument({ ...fileOptionsOf(format), forUpdate: true })})`;
  return recipe(
    ['openTable'],
    [tableOf(file.name, format), `pipeline.${kind}(${rows}${optionsArgument({ force })});`],
    [kind === 'sync' ? '--sync' : '--add', pathWord(file.name), ...flagsOf({ ...format, force })],
  );
}
