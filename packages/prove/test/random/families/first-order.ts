/** Small calculi without binders: non-linear sides, answers that reduce, branching, nested contexts, and costs. */
import { several, type Family } from '../family.js';
import { Patterns } from '../patterns.js';

const FRAMES = ['g _', 'h _', 'f _ S', 'f S _', 'f a _', 'g (h _)', 'f (g S) _'];

export const firstOrder: Family = {
  name: 'first-order',
  draw(choices) {
    const patterns = new Patterns({ contextClasses: ['A', 'T'], repeats: 0.3, rightOnly: 0.03 }, choices);
    const { sides, lines } = patterns.reductions(2 + choices.below(3), [undefined, 'A', 'A', 'A', 'T'], 2);
    return {
      calculus: [
        patterns.contextClass('A', FRAMES),
        patterns.contextClass('T', FRAMES),
        ...lines,
        ...(choices.chance(0.3) ? [`declare sufficient ${choices.pick(['A', 'T'])}`] : []),
        ...(choices.chance(0.3) ? [`declare cost ${/SR,\w+/.exec(lines[0])[0]}`] : []),
        ...several(1 + choices.below(2), () => `ANSWER ${choices.pick(['a', 'a', 'A[a]', patterns.left(1)])}`),
      ],
      laws: patterns.laws(sides, 4, [undefined, undefined, 'C', 'A', 'T']),
    };
  },
};
