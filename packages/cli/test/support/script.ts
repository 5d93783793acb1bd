import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { folderWith, ROOT } from './lrsx.js';

declare const SHIPPED_CALCULI: string;

/**
 * Runs a TypeScript module as a process of its own. It can import the packages, which are taken from source, and
 * the files of packages/cli/src by relative paths.
 */
export function startScript(source: string, cwd = folderWith()) {
  const folder = folderWith();
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  const outfile = join(folder, 'script.mjs');
  buildSync({
    stdin: { contents: source, loader: 'ts', resolveDir: join(ROOT, 'packages/cli/src') },
    tsconfig: join(ROOT, 'tsconfig.json'),
    define: { SHIPPED_CALCULI: JSON.stringify(SHIPPED_CALCULI) },
    bundle: true,
    external: ['piscina', 'commander'],
    platform: 'node',
    format: 'esm',
    logLevel: 'silent',
    outfile,
  });
  const child = spawn(process.execPath, [outfile], { cwd });
  let stdout = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (stdout += text));
  return {
    child,
    /** Settles at its first output. */
    started: once(child.stdout, 'data'),
    /** Its standard error is merged into `stdout`. */
    ended: once(child, 'close').then(([code]) => ({ code: code as number | null, stdout })),
  };
}
