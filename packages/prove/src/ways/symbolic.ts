/** Proofs by the context lemma and symbolic evaluation. */
import type { Attempt } from '@lrsx/tactics';
import { isLeft } from 'fp-ts/lib/Either.js';
import { FURTHER } from '../obstacles.js';
import type { Obstacle } from '../result.js';
import { proverOf } from '../symbolic.js';
import type { Goals, Way } from '../way.js';

const SYMBOLIC = 'symbolic evaluation';

function obstacleOf({ open, reason, bounded }: Attempt & { proved: false }): Obstacle {
  if (!open) {
    const message = `no proof by symbolic evaluation was found${reason ? `, because ${reason}` : ''}`;
    return { kind: 'limit', message, advice: 'The page "What the method cannot do" of the manual lists the limits.' };
  }
  const { backwards, ...goal } = open;
  const advice = `${reason ? `It may be open because ${reason}. ` : ''}If the two programs agree, state a law that relates them, and it will be used.${bounded ? FURTHER : ''}`;
  return { kind: 'case', direction: backwards ? 'commuting' : 'forking', ...goal, bounded, advice };
}

/** The diagram method explains its own failures, where it has been tried. */
function fail({ findingsOn, report }: Goals, name: string, attempt: Attempt & { proved: false }): void {
  const tried = findingsOn(name).some(({ by, verdict }) => verdict && by !== SYMBOLIC);
  if (!tried) report({ name, by: SYMBOLIC, verdict: 'unknown', open: [obstacleOf(attempt)] });
}

/** Spends that share of the search on each open law. Below the whole share, it gives up at the first open goal. */
export const bySymbolicEvaluation =
  (share: number): Way =>
  async (goals) => {
    const { run, open, report, remark } = goals;
    if (open.length === 0 || run.shouldStop()) return;
    const prover = proverOf(run);
    if (isLeft(prover))
      return open.forEach(({ name }) => fail(goals, name, { proved: false, reason: prover.left, bounded: false }));
    remark({ deterministic: prover.right.deterministic });
    // A law that is proved may be what an earlier one lacked.
    for (let [rest, again] = [open, true]; again;) {
      const before = rest;
      for (const law of before) {
        const { name } = law;
        await run.pause();
        if (run.shouldStop()) return;
        const attempt = await run.finish(
          prover.right.proving(name, {
            effort: share * run.effort,
            patient: share >= 1,
            shouldStop: run.shouldStop,
          }),
        );
        if (attempt.proved) {
          const { assumptions, derivations, lines } = attempt;
          report({ name, by: SYMBOLIC, verdict: 'correct', assumptions, derivations, certificate: lines });
          rest = rest.filter((each) => each !== law);
        } else if (!run.shouldStop()) fail(goals, name, attempt);
      }
      again =
        share >= 1 && rest.length > 0 && before.indexOf(rest[0]) < before.findLastIndex((law) => !rest.includes(law));
    }
  };

/** Should-convergence of the laws that are `correct`, in a calculus that may branch. */
export const bySymbolicShould: Way = async ({ run, settled, resultOf, findingsOn, report, remark }) => {
  for (const { name } of settled) {
    if (resultOf(name).should?.verdict !== 'unknown') continue;
    await run.pause();
    const prover = run.shouldStop() ? undefined : proverOf(run);
    if (!prover || isLeft(prover)) return;
    if (prover.right.deterministic) return remark({ deterministic: true });
    const attempt = await run.finish(
      prover.right.proving(name, { should: true, effort: run.effort / 2, shouldStop: run.shouldStop }),
    );
    if (!attempt.proved) continue;
    const shown = findingsOn(name).find(({ by }) => by === SYMBOLIC)?.derivations ?? [];
    const derivations = attempt.derivations.filter((each) => !shown.includes(each));
    report({ name, by: SYMBOLIC, should: { verdict: 'correct', derivations }, certificate: attempt.lines });
  }
};
