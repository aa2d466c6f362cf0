// Compiles the loops and embeds the bytes in a source file, so that no bundler needs to know about WebAssembly.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const FLAGS = '--outFile loops.wasm -O3 --noAssert --enable simd --runtime stub --importMemory --noExportMemory';
/** Small bytes are the commonest, and the shift makes them printable. Such text compresses best. */
const SHIFT = 40;

/** The source of a function that gives the compiled bytes of an entry file. */
async function embedded(name: string, entry: string): Promise<string> {
  let bytes: Uint8Array = new Uint8Array();
  const { error, stderr } = await asc.main([entry, ...FLAGS.split(' ')], {
    writeFile: (_name, contents) => void (bytes = contents as Uint8Array),
  });
  if (error) throw new Error(stderr.toString());
  const text = JSON.stringify(String.fromCharCode(...bytes.map((byte) => byte + SHIFT)));
  const decoded = `Uint8Array.from(${text}, (character) => character.charCodeAt(0) - ${SHIFT})`;
  return `export const ${name} = (): Uint8Array => ${decoded};\n`;
}

writeFileSync(
  'src/simd-bytes.generated.ts',
  (await embedded('simdBytes', 'assembly/index.ts')) +
    (await embedded('solverBytes', 'assembly/solver.ts')) +
    (await embedded('designBytes', 'assembly/design.ts')),
);
