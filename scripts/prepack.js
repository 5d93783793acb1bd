/** Runs in a package before it is packed: builds it with what it needs, and gives it the licence. */
import { execSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './bundling.js';

const { name } = JSON.parse(readFileSync('package.json', 'utf8'));
// The settings of the outer npm, such as its workspaces, must not reach the builds.
const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^npm_config_/i.test(key)));
// Standard output belongs to `npm pack --json`.
execSync(`lerna run build --scope ${name} --include-dependencies`, { cwd: root, env, stdio: ['ignore', 2, 2] });
copyFileSync(join(root, 'LICENSE'), 'LICENSE');
