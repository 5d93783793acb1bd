/** Small calculi with substitution: classes that it does not keep, tests for free variables, reduction under binders. */
import type { Family } from '../family.js';
import { Patterns } from '../patterns.js';
import { tested } from './term-classes.js';

const BETAS = [
  ['(f (\\X.S1) V2)', '(S1[X:=V2])'],
  ['(f (\\X.S1) S2)', '(S1[X:=S2])'],
  ['(f (\\X.V1) S2)', '(V1[X:=g S2])'],
  ['(f (\\X.\\Y.S1) V2)', '(S1[X:=V2, Y:=a])'],
  ['(g (\\X.S1))', '(S1[X:=g (\\X.S1)])'],
] as const;

export const substitution: Family = {
  name: 'substitution',
  draw(choices) {
    const grammar = { binders: ['X', 'Y'], contextClasses: ['R'], termClasses: ['V'], repeats: 0.15 };
    const tidy = choices.chance(0.9);
    const patterns = new Patterns({ ...grammar, rightOnly: tidy ? 0 : 0.05, substitutes: tidy }, choices);
    const { sides, lines } = patterns.reductions(1 + choices.below(2), [undefined, 'R', 'R', 'R', 'R'], 2);
    const beta = choices.pick(BETAS);
    const values = ['var X', 'var X', '\\X.S', '\\X.S', '\\X.V', 'b', 'h V', 'h S', 'f (var X) V'];
    const fresh = (line: string, probability: number): string => {
      const [x, s] = [/\b[XYW]\b/g, /\b[SV]\d+/g].map((kind) => choices.pick(line.split('==>')[0].match(kind) ?? []));
      return x && s && choices.chance(probability)
        ? `${line}${line.includes(' where ') ? ',' : ' where'} ${x} # ${s}`
        : line;
    };
    return {
      calculus: [
        ...(choices.chance(0.2) ? ['declare closed'] : []),
        `define V ::= ${[...new Set(['a', ...values.filter(() => choices.chance(0.35))])].join(' | ')}`,
        `define K ::= ${choices.pick(['var X', 'a | b', '\\X.V', 'V | g K'])}`,
        patterns.contextClass('R', [
          'g _',
          'h _',
          'f _ S',
          'f V _',
          'f V _',
          choices.pick(['\\X._', 'h (\\X._)', 'g (g _)']),
        ]),
        `{SR,beta} ${patterns.rule(beta[0], 'R', beta[1])}`,
        ...lines.map((line) => fresh(tested(line, choices), 0.1)),
        `ANSWER ${choices.pick(['V', 'V', 'a', 'K', '\\X.S'])}`,
      ],
      laws: patterns.laws([beta, ...sides], 5, [undefined]).map((law) => fresh(law, 0.3)),
      roots: ['S0', 'f (\\x.S0) V1', 'f (\\x.f (\\y.S0) V1) V2', 'f (\\x.S0) S1'],
    };
  },
};
