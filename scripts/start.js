/** `npm start`. The example has a wrong law on purpose, so the exit code for `incorrect` is the one to expect. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const INCORRECT = 1;

const cwd = fileURLToPath(new URL('..', import.meta.url));
const { status } = spawnSync(process.execPath, ['dist/lrsx.js', 'prove', 'examples/lambda.inp'], {
  cwd,
  stdio: 'inherit',
});
process.exitCode = status === INCORRECT ? 0 : status || 1;
