/** Small calculi with environments and chains, which rules copy, drop, nest and make up. */
import type { Family } from '../family.js';
import { Patterns } from '../patterns.js';

export const letrec: Family = {
  name: 'letrec',
  draw(choices) {
    const grammar = { binders: ['X', 'Y'], letrec: true, contextClasses: ['A'], repeats: 0, rightOnly: 0.12 };
    const patterns = new Patterns(grammar, choices);
    const { sides, lines } = patterns.reductions(2, [undefined, undefined, 'A'], 2);
    return {
      calculus: [
        patterns.contextClass('A', ['g _', 'f _ S']),
        ...lines,
        'ANSWER a',
        `ANSWER ${choices.pick(['b', 'letrec E in a', 'letrec X=a; E in var X', patterns.left(1)])}`,
      ],
      laws: [...patterns.laws(sides, 2, [undefined, 'C']), patterns.rule('f S S', 'C')],
    };
  },
};
