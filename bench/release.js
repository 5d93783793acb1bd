/** Builds the command of an earlier commit, as the baseline. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../scripts/bundling.js';

export const RELEASE = 'f3f1a51';

// The release's own setup script could install packages, and so change the folder that it shares with this checkout.
const BUNDLE = `
  const { build } = await import('tsup');
  const { default: options } = await import('./tsup.config.js');
  await build({ ...options, config: false, format: ['esm'], dts: false, silent: true });`;

/** The path of the command. Its sources come from git, and third-party packages from this checkout. */
export function buildRelease(folder) {
  mkdirSync(folder);
  let archive;
  try {
    archive = execFileSync('git', ['archive', RELEASE], { cwd: root, maxBuffer: 2 ** 28, stdio: 'pipe' });
  } catch {
    throw new Error(`the benchmark needs a git checkout with the commit ${RELEASE}; try git fetch --unshallow`);
  }
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const cli = join(folder, 'packages/cli');
  execFileSync(process.execPath, ['--input-type=module', '--eval', BUNDLE], { cwd: cli, stdio: 'inherit' });
  return join(cli, 'dist/lrsx.js');
}
