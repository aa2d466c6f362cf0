// Compiles the loops and embeds the bytes in a source file, so that no bundler needs to know about WebAssembly.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const flags = '--outFile loops.wasm -O3 --noAssert --enable simd --runtime stub --importMemory --noExportMemory';
let bytes: Uint8Array = new Uint8Array();
const { error, stderr } = await asc.main(['assembly/index.ts', ...flags.split(' ')], {
  writeFile: (_name, contents) => void (bytes = contents as Uint8Array),
});
if (error) throw new Error(stderr.toString());
writeFileSync('src/simd-bytes.generated.ts', `export const simdBytes: readonly number[] = [${bytes.join(',')}];\n`);
