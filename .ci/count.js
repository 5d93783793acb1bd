/** Adds up the steps that .ci/run recorded in a folder, and exits with 1 if any failed. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.argv[2];
let [passed, failed] = [0, 0];
for (const file of readdirSync(folder).filter((name) => name.endsWith('.exit'))) {
  const step = file.slice(0, -'.exit'.length);
  const succeeded = readFileSync(join(folder, file), 'utf8').trim() === '0';
  const path = join(folder, `${step}.json`);
  const report = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
  const failures = report ? report.numFailedTests + report.numRuntimeErrorTestSuites : 0;
  passed += report ? report.numPassedTests : Number(succeeded);
  // A step can fail with no failed test to show for it, as when Jest does not start.
  failed += succeeded ? failures : Math.max(failures, 1);
  if (!succeeded) console.log(`failed: ${step}`);
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
