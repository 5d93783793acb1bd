/** The words and signs of a report, defined for a reader who has nothing else at hand. */
import type { ProofResult } from '@lrsx/prove';
import type { Calculus } from '@lrsx/syntax';
import { blocksOf, helperRules, rulesOf } from './statement.js';
import { type Row, shownDirections } from './wording.js';

export const GLOSSARY = 'How to read this report';

const BASICS: readonly Row[] = [
  [
    'Rules',
    'A name that starts in upper case is a meta-variable: S stands for any expression, X and Y for variables, and the name of a grammar, with or without a number, for any of its members. In a grammar, each occurrence stands for a member of its own. X.S binds X in S. A context is an expression with a hole [.], and C[S] has S in the hole of C. Rules are literal: nothing is renamed to avoid capture.',
  ],
  [
    'Converges',
    'A program is evaluated by the reductions, whose labels start with SR, for standard reduction. It converges if some sequence of them leads to an answer, and diverges otherwise. A transformation, or law, is a rule with any other label, and a step is one use of a rule.',
  ],
];

/** Each is defined only if the rules have its sign. */
const SIGNS: readonly (readonly [sign: RegExp, ...Row])[] = [
  [/:=(?<!::=)/, 'S[X:=V]', 'S with V for the free occurrences of X. This substitution never captures.'],
  [/ # /, 'X # S', 'X is not free in S. Said of a context or an environment, X does not occur in it.'],
  [/ is /, 'S is V', 'S is a member of the grammar V.'],
  [/(where|,) \(.*,.*\[\.\]/, '(S,D)', 'No variable of S is bound at the hole of the context D.'],
  [/(where|,) \[[^.].*,.*\[\.\]/, '[E,D]', 'The same for the variables of the bindings E.'],
  [/\bletrec\b/, 'letrec E in S', 'The environment E is a set of bindings X=S, which may use each other.'],
  [/^declare closed/m, 'closed', 'Only programs without free variables are compared.'],
  [/^declare programs/m, 'programs P', 'Only members of the grammar P are programs.'],
  [/^declare integers/m, 'integers N', 'N is the class of all integers, and a constraint may compute with them.'],
  [
    /^declare sufficient/m,
    'sufficient K',
    'A law that holds in the contexts of class K holds in all. A verdict that needs this unproved lists it as an assumption.',
  ],
  [/^declare cost/m, 'cost', 'The reductions that are counted for an improvement.'],
  [/^union /m, 'union', 'One label for several rules.'],
  [/\.\.\./, 'X=V...', 'One or more bindings of this form.'],
  [
    /\^/,
    'D^K',
    'A meta-variable of the class K. The class * holds all contexts, K&L those of both, and K&!L those of K alone.',
  ],
  [
    /\bCh\d*\^/,
    'Ch^K[X,S]',
    'A chain of one or more bindings X=D1[var X2]; …; Xn=Dn[S], whose contexts are of the class K.',
  ],
  [/\bVV\d*\|/, 'VV|X,S|', 'A chain of bindings X=var X2; …; Xn=S.'],
  [
    /^ANSWER .*==>/m,
    'Outcome',
    'What stands after the arrow of an answer. Two programs agree only if they can reach the same outcomes.',
  ],
];

const SHOULD: Row = ['Should-converges', 'A program should-converges if every program that it reduces to converges.'];

const DIAGRAMS: readonly Row[] = [
  [
    'Forking, commuting',
    'The two directions of a proof: convergence passes from the program before a step of the law to the one after it, and back.',
  ],
  [
    'Overlap',
    'A most general program to which both the law and a reduction apply, or which is an answer. It may be split into cases. Those in which one step lies inside a meta-variable of the other rule are closed all at once, and not counted.',
  ],
  [
    'Diagram',
    'How the two steps of some overlaps meet again. The solid arrows are given, and the dashed ones are shown to exist. A label with + stands for one or more steps, and a diagram with a set below it for one diagram for each member.',
  ],
  [
    'Induction',
    'Take a program that converges, and a step of the law. A diagram pushes that step along the reductions towards the answer. Some diagram always applies, so if this process ends, the other program converges too. To show that it ends, the diagrams are read as rewrite rules.',
  ],
];

const GOALS: readonly Row[] = [
  [
    'Context lemma',
    'A law holds in all contexts if it holds at the positions at which a reduction or an answer can tell its sides apart. These give the first goals of each direction. A context variable that belongs to no grammar stands for such positions.',
  ],
  [
    'Goal',
    'Each goal l ≲ r is followed by the reason for it. What the reason leaves to show is the next goal, or the cases below it. Cases that cannot occur are left out. A meta-variable is named after the least grammar that holds its range, so a goal may be about fewer programs than it shows. ANSWER stands for a program that has converged.',
  ],
  [
    'After a rule',
    'The left side has made a step by this rule, and both sides are narrowed to the instances in which it can. There is a case for each way to make a step.',
  ],
  [
    'Claim',
    'A goal that closes its own instances elsewhere in the proof. Every circle of claims passes a step of the left side, so this is an induction on the number of its steps.',
  ],
];

/** Only the entries that this report needs. */
export function glossaryOf({ results, closures }: ProofResult, calculus?: Calculus): Row[] {
  const rules = [
    ...(calculus ? blocksOf(calculus).flatMap(({ statements }) => statements) : []),
    ...results.flatMap(({ name, derived }) => [...rulesOf(calculus, name), ...derived.flatMap((each) => each.rules)]),
    ...helperRules(calculus, results),
    ...closures,
  ];
  const goals = results.flatMap(({ derivations = [], should }) => [...derivations, ...(should?.derivations ?? [])]);
  const text = [...rules, JSON.stringify(goals)].join('\n');
  const overlaps = results.some(
    (result) => shownDirections(result).length > 0 || result.open.some(({ kind }) => kind === 'overlap'),
  );
  return [
    ...BASICS,
    ...SIGNS.filter(([sign]) => sign.test(text)).map(([, word, meaning]): Row => [word, meaning]),
    ...(results.some(({ should }) => should) ? [SHOULD] : []),
    ...(overlaps ? DIAGRAMS : []),
    ...(goals.length > 0 ? GOALS : []),
  ];
}
