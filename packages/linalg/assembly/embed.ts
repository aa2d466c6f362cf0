// Compiles the loops and embeds the bytes in a source file, so that no bundler needs to know about WebAssembly.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const flags = '--outFile loops.wasm -O3 --noAssert --enable simd --runtime stub --importMemory --noExportMemory';
let bytes: Uint8Array = new Uint8Array();
const { error, stderr } = await asc.main(['assembly/index.ts', ...flags.split(' ')], {
  writeFile: (_name, contents) => void (bytes = contents as Uint8Array),
});
if (error) throw new Error(stderr.toString());
// Small bytes are the commonest, and the shift makes them printable. Such text compresses best.
const SHIFT = 40;
const text = JSON.stringify(String.fromCharCode(...bytes.map((byte) => byte + SHIFT)));
const decoded = `Uint8Array.from(${text}, (character) => character.charCodeAt(0) - ${SHIFT})`;
writeFileSync('src/simd-bytes.generated.ts', `export const simdBytes = (): Uint8Array => ${decoded};\n`);
