/** Results made by hand, so that every branch of a report is reached whatever the prover does. */
import type { DirectionResult, OverlapView, ProofResult, TransformationResult } from '@lrsx/prove';
import { type Calculus, type Diagram, parseCalculus, parseDiagrams } from '@lrsx/syntax';
import { terminate } from '@lrsx/terminate';
import { encodeDiagrams } from '@lrsx/trs-encode';
import { type Either, isLeft } from 'fp-ts/lib/Either.js';

function value<A>(result: Either<unknown, A>): A {
  if (isLeft(result)) throw new Error(JSON.stringify(result.left));
  return result.right;
}

export const diagrams = (...lines: string[]): readonly Diagram[] => value(parseDiagrams(lines.join('\n')));

export const calculus: Calculus = value(
  parseCalculus(String.raw`
    define A ::= [.] | (app A S)
    define T ::= [.] | (app T S) | (app S T)
    {SR,lbeta} A[app (\X.S1) S2] ==> A[letrec X=S2 in S1] where (S2,\X.[.])
    ANSWER \X.S
    {gc} T[letrec E in S] ==> T[S] where E /= {}, (S,letrec E in [.])
    {eta} T[\X.app S (var X)] ==> T[S]`),
);

const overlap: OverlapView = {
  reduction: 'SR,lbeta,1',
  transformation: 'gc,2',
  source: 'A[app (\\X.S1) (letrec E in S)]',
  reduct: 'A[letrec X=letrec E in S in S1]',
  transformed: 'A[app (\\X.S1) S]',
  constraints: 'E /= {}, (S,letrec E in [.])',
};

export function direction(...lines: string[]): DirectionResult {
  const own = diagrams(...lines);
  const system = encodeDiagrams(own, { answersReduce: false });
  const result = terminate(system);
  return {
    proved: result.answer === 'YES',
    overlaps: 1200,
    joins: 1300,
    diagrams: own.map((diagram) => ({ diagram, count: 3, examples: [overlap] })),
    helpers: [],
    termination: result.answer === 'YES' ? { system, proof: result.proof } : undefined,
  };
}

const untouched: DirectionResult = { proved: false, overlaps: 0, joins: 0, diagrams: [], helpers: [] };
const blank = { assumptions: [], forking: untouched, commuting: untouched, derived: [], open: [] };

export const correct: TransformationResult = {
  ...blank,
  name: 'gc',
  verdict: 'correct',
  assumptions: ['T is sufficient'],
  improvement: true,
  forking: direction(
    ...['lbeta', 'cp', 'lapp', 'llet'].map((name) => `<-SR,${name}- . -gc-> ~~> -gc-> . <-SR,${name}-`),
    '<-SR,llet- . -gc-> ~~> -gc->',
    '<-ANSWER- . -gc-> ~~> <-ANSWER-',
  ),
  commuting: {
    ...direction(
      '<-SR,lbeta- . <-gc- ~~> <-gc- . <-SR,llet- . <-SR,lbeta- . <-SR,lapp|llet,+-',
      '<-ANSWER- . <-gc- ~~> <-ANSWER- . <-SR,llet-',
    ),
    helpers: ['lift'],
  },
  derived: [
    {
      name: 'lift',
      origin: 'the reduction lapp in any context',
      rules: ['{lift} T[app (letrec E in S1) S2] ==> T[letrec E in app S1 S2]'],
    },
  ],
};

export const incorrect: TransformationResult = {
  ...blank,
  name: 'eta',
  verdict: 'incorrect',
  counterexample: {
    rule: 'eta',
    before: 'app (\\z.var z) (\\x.app (var y) (var x))',
    after: 'var y',
    converges: 'before',
    converging: { steps: [{ rule: 'SR,lbeta,1', result: 'letrec z=\\x.app (var y) (var x) in var z' }], end: 'answer' },
    diverging: [
      { steps: [], end: 'stuck' },
      { steps: [{ rule: 'SR,spin', result: 'var y' }], end: 'cycle', repeats: 0 },
    ],
    reason: 'No path reaches an answer.',
    capture: true,
  },
  repair: { constraints: '(S,\\X.[.])', proved: false },
};

export const unknown: TransformationResult = {
  ...blank,
  name: 'copy',
  verdict: 'unknown',
  open: [
    {
      kind: 'overlap',
      direction: 'commuting',
      overlap,
      nearest: ['A[S1]', 'A[S]'],
      advice: 'Add a helper transformation.',
    },
    {
      kind: 'termination',
      direction: 'forking',
      loops: true,
      diagrams: diagrams('<-SR,cp- . -copy-> ~~> -copy-> . -copy-> . <-SR,cp-'),
      advice: 'Split the rule.',
    },
    { kind: 'capture', message: 'X may be captured.', advice: 'Add a constraint.' },
    { kind: 'limit', message: 'The time ran out.', advice: 'Raise the limit.' },
  ],
};

export const proofOf = (...results: TransformationResult[]): ProofResult => ({
  results,
  deterministic: true,
  closures: ['{SR,lll,+} A[letrec E in S] ==> letrec E in A[S] where A /= [.], E /= {}'],
  warnings: [],
  interrupted: false,
  statistics: { overlaps: 2400, joins: 2600, time: { calculus: 1, diagrams: 2, termination: 3, refutation: 4 } },
});

/** A result with `text` in every place that can hold a user's words. */
export function proofFullOf(text: string): ProofResult {
  const words = /gc|lbeta|lapp|lift|eta|copy|letrec|sufficient|answer\.|captured|ran out|Add|Split|Raise|\(S,/;
  const fill = (result: TransformationResult): TransformationResult =>
    JSON.parse(JSON.stringify(result), (_, field) =>
      typeof field === 'string' && words.test(field) ? field + text : field,
    );
  const proof = proofOf(fill(correct), fill(incorrect), fill(unknown));
  return { ...proof, closures: [text], warnings: [{ severity: 'warning', code: 'test', message: text }] };
}
