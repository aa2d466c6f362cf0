export { readContents } from './disk/read-contents.js';
export { readSaved, writeSaved } from './disk/saved-files.js';
export { checkWritable, type OutputFile, writeFiles } from './disk/write-files.js';
