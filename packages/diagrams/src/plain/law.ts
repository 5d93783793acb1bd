/** The diagrams of one law in one call. They are not replayed, and no induction follows: that is `@lrsx/prove`. */
import {
  backwards,
  findBranching,
  readTheory,
  readTransformation,
  transformationsOf,
  type Move,
  type Theory,
} from '@lrsx/overlaps';
import {
  printDiagram,
  unwrap,
  type Calculus,
  type CalculusInput,
  type Diagnostic,
  type Diagram,
  type Result,
  type RuleInput,
} from '@lrsx/syntax';
import { calculusOf, checked, readInput, refuse } from '@lrsx/syntax/internal';
import { isLeft, isRight, mapLeft } from 'fp-ts/lib/Either.js';
import { proveClosure } from '../closures.js';
import { conjectures } from '../conjectures.js';
import { computeDiagrams } from '../diagrams.js';
import type { Setting } from '../joins/toolbox.js';
import { viewOf, type CaseView } from '../view.js';

/** The diagrams of a law in one direction. */
export interface DiagramSet {
  /** Whether every overlap is joined. */
  readonly complete: boolean;
  readonly diagrams: readonly Diagram[];
  /** The diagrams in the paper's text form, one in each line. */
  readonly text: string;
  readonly overlaps: number;
  /** Some overlaps that have no join. */
  readonly open: readonly Pick<CaseView, 'source' | 'reduct' | 'transformed' | 'constraints'>[];
}

/** The diagrams of a law. */
export interface LawDiagrams {
  /** For the law from left to right. */
  readonly forking: DiagramSet;
  /** For the law from right to left. */
  readonly commuting: DiagramSet;
}

const PLAIN = { excluded: [], banned: [], costly: [], restrictions: [], transformations: [], effort: 1 };

/** Determinism, and the closure rules that can be guessed and proved. */
function settingOf(theory: Theory, calculus: Calculus): Setting {
  const bare = { theory: { ...theory, reductions: [] }, deterministic: false, closures: [] };
  const deterministic = theory.reductions.every(
    (step) =>
      !findBranching(theory, step) &&
      computeDiagrams(bare, step, PLAIN, { against: theory.answers }).status === 'complete',
  );
  const closures: Move[] = [];
  for (const guesses of conjectures(theory, calculus))
    for (const guess of guesses) {
      const proved = proveClosure(theory, guess, [...closures], true);
      if (proved && closures.push(proved.move)) break;
    }
  return { theory, deterministic, closures };
}

/** The calculus with a law that is given as a rule, and the name of the law. */
function withLaw(calculus: Calculus, law: RuleInput): [Calculus, string] {
  if (typeof law === 'string' && !law.includes('==>')) return [calculus, law];
  const { groups, definitions } = readInput([{ rule: law }], calculus);
  const [{ terms, constraints, name = 'law' }] = groups;
  const others = calculus.transformations.filter((rule) => rule.name !== name);
  const classes = [...calculus.classes, ...definitions().filter((each) => !calculus.classes.includes(each))];
  return [
    { ...calculus, classes, transformations: [...others, { name, left: terms[0], right: terms[1], constraints }] },
    name,
  ];
}

/**
 * The forking and commuting diagrams of a law, which is the name of a transformation or a rule. It overlaps as it is
 * written, so put a context such as `C[…]` around it. Joins may use every transformation of the calculus.
 */
export const diagramsOf = (
  source: CalculusInput,
  law: RuleInput,
  options?: { readonly effort?: number },
): Result<LawDiagrams> =>
  checked(() => {
    const { effort = 1 } = options ?? {};
    if (!(effort > 0)) refuse('bad-option', 'effort must be a positive number');
    const [calculus, name] = withLaw(calculusOf(source), law);
    const theory = unwrap(
      mapLeft((fault: Diagnostic) => ({ ...fault, severity: 'error' }) as const)(readTheory(calculus)),
    );
    const all = transformationsOf(calculus);
    const own = readTransformation(
      theory,
      all.find((each) => each.name === name) ??
        refuse(
          'unknown-transformation',
          `there is no transformation ${name}; there are ${all.map((each) => each.name).join(', ') || 'none'}`,
        ),
    );
    if (isLeft(own)) refuse('unstable-rule', `${name} has no diagrams: ${own.left.message}`);
    const setting = settingOf(theory, calculus);
    const transformations = all
      .filter((each) => !calculus.ignored.includes(each.name))
      .map((each) => readTransformation(theory, each))
      .filter(isRight)
      .flatMap((moves) => moves.right);
    const costly = all.flatMap((each) => (each.name === name ? [] : [each.name]));
    const means = { ...PLAIN, transformations, costly, restrictions: calculus.restrictions, effort };
    const [forking, commuting] = [own.right, own.right.map(backwards)].map((steps): DiagramSet => {
      const results = steps.map((step) => computeDiagrams(setting, step, means));
      const byText = new Map(
        results.flatMap(({ diagrams }) => diagrams.map(({ diagram }) => [printDiagram(diagram), diagram] as const)),
      );
      return {
        complete: results.every(({ status }) => status === 'complete'),
        diagrams: [...byText.values()],
        text: [...byText.keys()].join('\n'),
        overlaps: results.reduce((sum, { overlaps }) => sum + overlaps, 0),
        open: results.flatMap(({ open }) =>
          open.map(({ at, against }) => {
            const { source, reduct, transformed, constraints } = viewOf(theory, at, against);
            return { source, reduct, transformed, constraints };
          }),
        ),
      };
    });
    return { forking, commuting };
  });
