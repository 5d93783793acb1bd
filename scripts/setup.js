/**
 * Makes a checkout ready to use: installs the dependencies if they are missing, and bundles the command.
 * The bundle is copied to the root's dist/, which is all that an installation from a git URL receives.
 */
import { execSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './bundling.js';

const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
const missing = Object.entries(packages).some(
  ([path, { optional, devOptional, peer }]) => !optional && !devOptional && !peer && !existsSync(join(root, path)),
);
if (missing) {
  // A global installation from git passes its own settings down, and they must not apply here.
  execSync('npm ci --include=dev --ignore-scripts --global=false --location=project --dry-run=false --prefix=.', {
    cwd: root,
    stdio: ['ignore', process.stderr, process.stderr],
  });
}

process.chdir(join(root, 'packages/cli'));
const { build } = await import('tsup');
const { default: options } = await import('../packages/cli/tsup.config.js');
await build({ ...options, config: false, format: ['esm'], dts: false, silent: true });
rmSync(join(root, 'dist'), { recursive: true, force: true });
cpSync('dist', join(root, 'dist'), { recursive: true });
