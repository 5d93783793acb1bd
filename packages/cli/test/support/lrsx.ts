/** Ways for a test to run the command. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { main, type Terminal } from '../../src/index.js';

export const ROOT = join(__dirname, '../../../..');

/** The bundled command, which `npm test` builds first. */
export const BUNDLE = join(ROOT, 'dist/lrsx.js');

export interface Outcome {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs the command from source, in this process. Threads and shipped calculi exist only in the bundle. */
export async function lrsx(
  args: string[],
  { stdin = '', ...terminal }: Partial<Terminal> & { stdin?: string | Buffer } = {},
): Promise<Outcome> {
  let [stdout, stderr] = ['', ''];
  const code = await main(args, {
    out: (text) => void (stdout += text),
    err: (text) => void (stderr += text),
    input: () => Readable.from([Buffer.from(stdin)]),
    catchInterrupt: () => new AbortController().signal,
    ...terminal,
  });
  return { code, stdout, stderr };
}

/** Runs the bundled command as a process. */
export function lrsxProcess(args: string[], options: { cwd?: string; input?: string } = {}): Outcome {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BUNDLE, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { code: status, stdout, stderr };
}

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder with these files, which is removed after the tests. */
export function folderWith(files: Record<string, string | Buffer> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'lrsx-'));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
