/** From convergence equivalence to correctness: the transformation has to hold in all contexts, or sufficient ones. */
import { closeUnder, isClosedUnder } from '@lrsx/check';
import { ALL_CONTEXTS, type Term } from '@lrsx/syntax';
import { contextsOf } from '../outcome.js';
import { isProved, type Entry } from '../pool.js';
import { settle } from '../settle.js';
import { proveBySplit, splitLoops, splitOf } from '../splitting.js';
import { diagramWay, type Workshop } from '../workshop.js';

/**
 * Proves the closures of proved transformations. A closure is split at once into the steps that are proved already
 * and the deeper ones, which reductions copy or bring to the surface.
 */
async function proveClosed(workshop: Workshop, entries: readonly Entry[]): Promise<void> {
  const { run, pool } = workshop;
  const cls = run.calculus.sufficient[0] ?? ALL_CONTEXTS;
  const everywhere = cls === ALL_CONTEXTS;
  const closures = entries.map((entry) => {
    const { name, rules } = entry.transformation;
    const closed = {
      name: `${name}@${everywhere ? 'all' : cls}`,
      rules: rules.map((rule) => ({ ...rule, ...closeUnder(rule, cls) })),
    };
    const whole = pool.add(closed, false, `${name} in ${everywhere ? 'all contexts' : `the contexts of class ${cls}`}`);
    const roots = new Set(
      rules.map(({ left }, i) =>
        left.kind === 'context' && left.body === bodyOf(closed.rules[i].left) ? left.cls : undefined,
      ),
    );
    const [root] = roots;
    const split =
      roots.size === 1 && root !== undefined && !whole.instability
        ? splitOf(workshop, whole, 0, root, entry)
        : undefined;
    return { entry, whole, split };
  });
  await proveBySplit(
    workshop,
    closures.flatMap(({ whole, split }) => (split ? whole.attempts.map((attempt) => ({ attempt, split })) : [])),
  );
  const rest = closures.flatMap(({ whole }) => whole.attempts).filter(({ state }) => state.kind !== 'proved');
  for (const attempt of rest) attempt.reopen();
  await settle(workshop, rest);
  await splitLoops(workshop, rest);
  const proved = closures.filter(
    ({ whole }) => isProved(whole) && whole.moves.every((move) => isClosedUnder(pool.theory, move, cls)),
  );
  for (const { entry, whole } of proved) entry.closed = { cls, closure: whole.transformation.name };
}

export const byClosures = diagramWay(({ workshop, entries }) =>
  proveClosed(
    workshop,
    entries.filter((entry) => isProved(entry) && !contextsOf(workshop, entry)),
  ),
);

const bodyOf = (term: Term): Term | undefined => ('body' in term ? term.body : undefined);
