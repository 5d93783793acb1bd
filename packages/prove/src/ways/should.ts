/** Should-convergence of a correct law, from the diagrams that proved it. */
import { checkTermination } from '@lrsx/check';
import { answersAreFinal, shouldSystem } from '@lrsx/check/internal';
import { terminate } from '@lrsx/terminate';
import { encodeDiagrams } from '@lrsx/trs-encode';
import { isRight } from 'fp-ts/lib/Either.js';
import { distinct } from '../induction.js';
import { contextsOf, DIAGRAMS } from '../outcome.js';
import { diagramsOf, type Attempt } from '../pool.js';
import { settle } from '../settle.js';
import type { DiagramWay, Workshop } from '../workshop.js';

/** The termination argument for one direction, with the attempts that it rests on. */
async function argumentFor(
  workshop: Workshop,
  root: Attempt,
): Promise<{ proof: unknown; uses: Attempt[] } | undefined> {
  const { run, pool } = workshop;
  const { goals, diagrams } = shouldSystem(root, (goal) => distinct(diagramsOf(pool.attempt(goal))));
  const isJoined = ({ state }: Attempt): boolean => state.kind === 'proved' && !state.rules.some((rule) => rule?.stuck);
  if (!goals.every((goal) => isJoined(pool.attempt(goal)))) return undefined;
  const uses = goals.flatMap(({ name }) => pool.get(name).attempts);
  await settle(workshop, uses);
  if (!uses.every(({ isDone }) => isDone)) return undefined;
  const system = encodeDiagrams(diagrams, { answersReduce: false });
  const outcome = run.timed('termination', () => terminate(system, { effort: run.effort, shouldStop: run.shouldStop }));
  const holds = outcome.answer === 'YES' && isRight(checkTermination(system, outcome.proof));
  return holds ? { proof: outcome.proof, uses } : undefined;
}

export const byShouldDiagrams: DiagramWay =
  (workshop) =>
  async ({ run, settled, resultOf, findingsOn, report }) => {
    const wanted = settled.filter(
      ({ name }) =>
        resultOf(name).should?.verdict === 'unknown' &&
        findingsOn(name).some(({ by, verdict }) => by === DIAGRAMS && verdict === 'correct'),
    );
    if (!workshop || wanted.length === 0 || !answersAreFinal(workshop.pool.theory)) return;
    for (const { name } of wanted) {
      const entry = workshop.pool.get(name);
      const contexts = contextsOf(workshop, entry);
      if (!contexts || !workshop.sufficiency.established.includes(contexts.cls) || run.shouldStop()) continue;
      const [forking, commuting] = workshop.pool.get(contexts.closure).attempts;
      const first = await argumentFor(workshop, forking);
      const second = first && (await argumentFor(workshop, commuting));
      if (!first || !second) continue;
      entry.should = { proofs: [first.proof, second.proof], uses: [...first.uses, ...second.uses] };
      report({ name, by: DIAGRAMS, should: { verdict: 'correct' } });
    }
  };
