import { open } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { isPathwiseError, PathwiseError } from '@pathwise/core';
import { checkLimit, LIMITS } from '../limits.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file. Check its name.',
  EISDIR: 'This is a folder. Name a file in it.',
  EACCES: 'There is no permission to read the file. Change its permissions.',
};

async function collect(stream: AsyncIterable<Uint8Array>, limit: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkLimit((size += chunk.length), limit, 'bytes');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function readPath(path: string, limit: number): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const status = await file.stat();
    checkLimit(status.size, limit, 'bytes');
    // A pipe or a device has no size, and may never end.
    if (status.isFile() && status.size > 0 && status.size < 2 ** 31) return await file.readFile();
    return await collect(file.createReadStream({ autoClose: false, highWaterMark: 2 ** 20 }), limit);
  } finally {
    await file.close();
  }
}

/**
 * The bytes of a file, or for `'-'` of standard input, decompressed if they are gzipped.
 * @throws `UNAVAILABLE` if it cannot be opened, `INVALID_FILE` if its gzip is damaged, and `TOO_LARGE` beyond
 * `maxBytes` (by default 256 MiB).
 */
export async function readContents(
  path: string,
  { maxBytes = LIMITS.bytes }: { readonly maxBytes?: number } = {},
): Promise<Uint8Array> {
  try {
    const bytes = await (path === '-' ? collect(process.stdin, maxBytes) : readPath(path, maxBytes));
    return bytes[0] === 0x1f && bytes[1] === 0x8b
      ? await promisify(gunzip)(bytes, { maxOutputLength: maxBytes })
      : bytes;
  } catch (cause) {
    if (isPathwiseError(cause)) throw cause;
    const { code = '', message } = cause as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') checkLimit(Infinity, maxBytes, 'bytes after decompression');
    if (code.startsWith('Z_')) {
      throw new PathwiseError('INVALID_FILE', 'The gzipped file is damaged or cut short. Compress it again.', {
        cause,
      });
    }
    throw new PathwiseError('UNAVAILABLE', REASONS[code] ?? `The file cannot be read: ${message}.`, { cause });
  }
}
