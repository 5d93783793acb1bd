/** Small calculi without binders, with term classes, tests for membership and equality, outcomes and programs. */
import type { Choices } from '../../../../ground/src/random.js';
import { several, type Family } from '../family.js';
import { Patterns } from '../patterns.js';

const FRAMES = ['g _', 'h _', 'f _ S', 'f V _', 'f _ K', 'g (h _)'];
const PRODUCTIONS = ['g V', 'g S', 'h K', 'h V', 'f V V', 'f V S', 'f K a', 'g (g V)'];

const termClass = (name: string, least: string, from: readonly string[], choices: Choices, probability = 0.2): string =>
  `define ${name} ::= ${[least, ...from.filter(() => choices.chance(probability))].join(' | ')}`;

/** The line, perhaps with a test on one of its expression variables. */
export function tested(line: string, choices: Choices): string {
  const name = choices.pick(line.split('==>')[0].match(/\bS\d+/g) ?? []);
  const test = `${name} ${choices.pick(['is not', 'is not', 'is'])} ${choices.pick(['V', 'K'])}`;
  return name && choices.chance(0.25) ? `${line} where ${test}` : line;
}

export const termClasses: Family = {
  name: 'term-classes',
  draw(choices) {
    const grammar = { contextClasses: ['R'], termClasses: ['V', 'V', 'K'], repeats: 0.25, rightOnly: 0 };
    const patterns = new Patterns(grammar, choices);
    const { sides, lines } = patterns.reductions(2 + choices.below(3), [undefined, 'R', 'R', 'R', 'R'], 2);
    const answers = choices.chance(0.3)
      ? ['V ==> out V', 'g S ==> out S', 'a ==> yes', 'b ==> no', 'f V S ==> out V', 'b']
      : ['a', 'V', 'V', 'K', patterns.left(1)];
    const programs = [
      'declare programs P',
      termClass('P', choices.pick(['a | b', 'V | K']), ['g P', 'h P', 'f P P', 'f V P', 'g K', 'f K K'], choices, 0.65),
    ];
    return {
      calculus: [
        termClass('V', choices.pick(['a', 'a | b']), PRODUCTIONS, choices),
        termClass('K', choices.pick(['b', 'V', 'h S']), PRODUCTIONS, choices),
        ...(choices.chance(0.3) ? programs : []),
        patterns.contextClass('R', FRAMES),
        ...lines.map((line) => tested(line, choices)),
        ...new Set(several(1 + choices.below(2), () => `ANSWER ${choices.pick(answers)}`)),
      ],
      laws: patterns.laws(sides, 5, [undefined]),
    };
  },
};
