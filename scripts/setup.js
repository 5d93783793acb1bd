/**
 * Makes a checkout ready to use: installs the dependencies if they are missing, and bundles the command.
 * The bundle is copied to the root's dist/, which is all that an installation from a git URL receives.
 */
import { execSync } from 'node:child_process';
import { cpSync, existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, rmSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from './bundling.js';

const { env } = process;

function installIfMissing() {
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  const needed = Object.entries(packages).filter(
    ([, { optional, devOptional, peer }]) => !optional && !devOptional && !peer,
  );
  if (needed.every(([path]) => existsSync(join(root, path)))) return;
  // A global installation from git passes its own settings down, and they must not apply here.
  execSync('npm ci --include=dev --ignore-scripts --global=false --location=project --dry-run=false --prefix=.', {
    cwd: root,
    stdio: ['ignore', process.stderr, process.stderr],
  });
}

async function bundle() {
  process.chdir(join(root, 'packages/cli'));
  const { build } = await import('tsup');
  const { default: options } = await import('../packages/cli/tsup.config.js');
  await build({ ...options, config: false, format: ['esm'], dts: false, silent: true });
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  cpSync('dist', join(root, 'dist'), { recursive: true });
}

/**
 * `npm install --global GIT-URL` starts a second npm in a temporary clone, which replaces the package's new folder by
 * a link to that clone. The first npm would unpack through the link and then delete the clone, so the folder is put
 * back once the second has ended. What was in it is lost, which is why the root package bundles its dependency.
 */
function restoreGlobalFolder() {
  if (env.npm_config_global !== 'true' || env._PACOTE_NO_PREPARE_ || !basename(root).startsWith('git-clone')) return;
  const folder = join(env.npm_config_global_prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/lrsx');
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink() || realpathSync(folder) !== realpathSync(root)) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

// The first `npx lrsx` also comes here, and must not replace a bundle that another run may be loading.
if (env.npm_command !== 'exec' || !existsSync(join(root, 'dist/lrsx.js'))) {
  installIfMissing();
  await bundle();
  restoreGlobalFolder();
}
