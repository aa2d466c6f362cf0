import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Makes a folder with a package.json, and gives its path. */
export type MakeProject = (name: string, manifest?: object) => string;

/** Gives `work` a way to make empty projects outside the checkout, and removes them afterwards. */
export async function withScratch(
  work: (project: MakeProject, scratch: string) => void | Promise<void>,
): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'pathwise-release-'));
  const project: MakeProject = (name, manifest = {}) => {
    const folder = join(scratch, name);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, private: true, ...manifest }));
    return folder;
  };
  try {
    await work(project, scratch);
  } catch (error) {
    const { message, stdout = '' } = error as Error & { stdout?: string };
    console.error(`${message}\n${stdout}`);
    process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
