/** Prints the processor times that docs/termination.md reports. It is a script, not a test. */
import { checkTermination } from '../../../check/src/termination.js';
import { terminate } from '../../src/index.js';
import { encoded, LARGE } from './systems.js';

function time(name: string, run: () => string): void {
  let outcome = '';
  const times = Array.from({ length: 61 }, () => {
    const start = process.cpuUsage();
    outcome = run();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  const median = times.toSorted((a, b) => a - b)[30];
  console.log(`${name}: ${outcome}, first run ${times[0].toFixed(1)} ms, median ${median.toFixed(1)} ms`);
}

const SYSTEMS = {
  small: encoded('D: lbeta cp lll', 'T: lbeta cp lll', 'D cp > cp D D', 'D lbeta > lbeta T', 'T lbeta > cp lbeta'),
  large: encoded(...LARGE),
  'short loop': encoded(...LARGE, 'D5 lbeta > cp lbeta'),
  'loop through helpers': encoded(...LARGE, 'G5 seq > case seq'),
  'divergence without a loop': encoded(...LARGE, 'M llet > M N A5', 'N llet > llet llet llet N', 'N . > .'),
};
for (const [name, system] of Object.entries(SYSTEMS))
  time(`${name}, ${system.rules.length} rules`, () => terminate(system).answer);
const result = terminate(SYSTEMS.large);
time('check of large', () => checkTermination(SYSTEMS.large, 'proof' in result && result.proof)._tag);
