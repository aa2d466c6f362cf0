import type { Catalog } from './learners/catalog.js';
import type { Terminal } from './output/terminal.js';

/** What every command is given. */
export interface Context {
  readonly terminal: Terminal;
  readonly catalog: Catalog;
  /** Of the program's own file, from which threads import the built-in learners. */
  readonly programUrl: string;
}
