/** From convergence equivalence to correctness: the transformation has to hold in all contexts, or sufficient ones. */
import { closeUnder, isClosedUnder, type Claim } from '@lrsx/check';
import { ALL_CONTEXTS, type Term } from '@lrsx/syntax';
import { isProved, reset, type Entry } from './pool.js';
import { settle, type Workshop } from './settle.js';
import { proveBySplit, splitLoops, splitOf } from './splitting.js';

type Contexts = NonNullable<Claim['contexts']>;

/** The class that makes a proved transformation correct as it stands; all contexts go before an assumption. */
export function closedAsItStands({ run, pool }: Workshop, { moves, transformation }: Entry): Contexts | undefined {
  const cls = [ALL_CONTEXTS, ...run.calculus.sufficient].find((name) =>
    moves.every((move) => isClosedUnder(pool.theory, move, name)),
  );
  return cls === undefined ? undefined : { cls, closure: transformation.name };
}

/**
 * Proves the closures of proved transformations. A closure is split at once into the steps that are proved already
 * and the deeper ones, which reductions copy or bring to the surface.
 */
export async function proveClosed(workshop: Workshop, entries: readonly Entry[]): Promise<Map<Entry, Contexts>> {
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
  const rest = closures.flatMap(({ whole }) => whole.attempts).filter(({ termination }) => !termination);
  rest.forEach(reset);
  await settle(workshop, rest);
  await splitLoops(workshop, rest);
  const proved = closures.filter(
    ({ whole }) => isProved(whole) && whole.moves.every((move) => isClosedUnder(pool.theory, move, cls)),
  );
  return new Map(proved.map(({ entry, whole }) => [entry, { cls, closure: whole.transformation.name }]));
}

const bodyOf = (term: Term): Term | undefined => ('body' in term ? term.body : undefined);
