/** Whether a program has at most one reduct, and an answer none. No verdict `correct` rests on this. */
import { renew, restrict, type Kernel } from '@lrsx/kernel/internal';
import { absurdity } from './arithmetic.js';
import { ifAllowed } from './scripts.js';

export function isDeterministic(kernel: Kernel): boolean {
  const { semantics } = kernel;
  const { space, manner, programs, reductions } = semantics;
  const agree = (): boolean =>
    reductions.every((rule, i) =>
      renew(manner, rule)
        .flatMap((c) => restrict(c, rule.left, programs))
        .flatMap((c) => semantics.steps(rule.left, c, reductions.slice(i)))
        .every(({ c, result }) => {
          const goal = { left: result, right: c.now(rule.right), facts: c.facts, should: false };
          return space.equal(goal.left, goal.right) || absurdity(kernel, goal);
        }),
    );
  return ifAllowed(() => kernel.supportsShould() && agree()) ?? false;
}
