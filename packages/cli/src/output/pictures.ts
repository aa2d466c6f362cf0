import type * as Plot from '@pathwise/plot/node';
import { invalidOption } from '../errors.js';
import type { OutputFile } from '../files/outputs.js';

/** For a flag that names a picture or a page, whose name must not promise another format. */
export function pictureName(flag: string, format: 'SVG' | 'HTML'): (path: string) => string {
  return (path) => {
    const ending = /\.(png|jpe?g|gif|webp|pdf|eps)$/i.exec(path)?.[0];
    if (!ending) return path;
    throw invalidOption(`${flag} writes ${format}, not ${ending}. Give a name that ends in .${format.toLowerCase()}.`);
  };
}

/** The file that `draw` makes, if one was asked for. The plotting library is slow to load, so it is imported late. */
export async function pictureFile(
  path: string | undefined,
  draw: (plot: typeof Plot) => string,
): Promise<OutputFile[]> {
  return path === undefined ? [] : [{ path, contents: draw(await import('@pathwise/plot/node')) }];
}
