/** The mutation test of the whole prover: its verdicts on changed inputs, against the ground judge and the checker. */
import { checkCertificate } from '@lrsx/check';
import { findCounterexample, matchRule, type Counterexample } from '@lrsx/ground';
import { prove, type TransformationResult } from '@lrsx/prove';
import { parseCalculus, parseProgram, type Calculus, type Term } from '@lrsx/syntax';
import { isLeft, type Either } from 'fp-ts/lib/Either.js';
import { mutants, type Mutant } from '../../../ground/test/support/mutants.js';
import { compareCosts } from './costs.js';

/** Of both the prover and the search for counterexamples. */
export const EFFORT = 0.25;

/** Correct transformations whose proofs need one kind of reasoning. */
export interface Family {
  readonly kind: string;
  /** A file of examples/. */
  readonly file: string;
  readonly edit?: (text: string) => string;
  readonly targets: readonly string[];
  /** The transformations that stay in the file beside the targets. Default: all. */
  readonly helpers?: readonly string[];
}

const costing = (labels: string) => (text: string) => `${text}\ndeclare cost ${labels}`;
const FLOAT = '{float} T[app S1 (letrec E in S2)] ==> T[letrec E in app S1 S2] where E /= {}, (S1,letrec E in [.])';
const withoutLemma = (text: string) => text.replace(/^declare sufficient .*$/m, '');

export const FAMILIES: readonly Family[] = [
  { kind: 'first order', file: 'simple', edit: costing('SR,top SR,neg'), targets: ['top'] },
  { kind: 'first order', file: 'exceptions', targets: ['then-assoc', 'then-ok', 'dead-code'] },
  { kind: 'plain diagrams', file: 'lneed', targets: ['lbeta', 'lapp', 'llet', 'tcp', 'dcp', 'cpx', 'xch'] },
  { kind: 'closure rules', file: 'lneed-gc', targets: ['gc'] },
  { kind: 'nondeterminism', file: 'lneed-choice', targets: ['commute', 'case', 'lcase'], helpers: ['llet', 'lapp'] },
  { kind: 'splits', file: 'lneed-copy', targets: ['cp'] },
  { kind: 'no context lemma', file: 'lneed', edit: withoutLemma, targets: ['lbeta', 'xch'], helpers: ['llet', 'lapp'] },
  { kind: 'made-up helpers', file: 'lneed', targets: ['ucp'], helpers: [] },
  { kind: 'made-up helpers', file: 'call-by-value', targets: ['let-return'], helpers: [] },
  { kind: 'outright derivations', file: 'lneed', edit: (text) => `${text}\n${FLOAT}`, targets: ['float'] },
  { kind: 'stuck ends', file: 'compiler-laws', targets: ['known-branch'], helpers: [] },
  { kind: 'cost', file: 'lneed', edit: costing('SR,lbeta'), targets: ['lbeta', 'lapp', 'tcp', 'xch'] },
];

function sure<Value>(either: Either<unknown, Value>): Value {
  if (isLeft(either)) throw new Error(JSON.stringify(either.left));
  return either.right;
}

/** The unchanged calculus of a family. `example` gives the text of a file. */
export function calculusOf({ file, edit = String, targets, helpers }: Family, example: (file: string) => string) {
  const whole = sure(parseCalculus(edit(example(file))));
  const stays = (name: string) => !helpers || targets.includes(name) || helpers.includes(name);
  return { ...whole, transformations: whole.transformations.filter(({ name }) => stays(name)), goals: targets };
}

/** One mutant, and the transformation to prove in it. */
export interface Sample {
  readonly family: Family;
  readonly mutant: Mutant;
  readonly name: string;
}

/** The families take turns. Every other mutant of one changes the calculus, as all do once its rules have no more. */
export function* samples(example: (file: string) => string, seed: number, families = FAMILIES): Generator<Sample> {
  function* of(family: Family): Generator<Sample, undefined> {
    const calculus = calculusOf(family, example);
    const { targets } = family;
    const take = (source: Iterator<Mutant>, wanted: (mutant: Mutant) => boolean) => {
      for (let next = source.next(); !next.done; next = source.next()) if (wanted(next.value)) return next.value;
      return undefined;
    };
    // Families share calculi, and would draw the same changes from one seed.
    const own = seed * FAMILIES.length + FAMILIES.indexOf(family);
    const [ofRules, ofAll] = [mutants(calculus, own, 'transformation'), mutants(calculus, own)];
    for (let turn = 0; ; turn++) {
      const ofRule = take(ofRules, ({ affects }) => targets.includes(affects[0]));
      if (ofRule) yield { family, mutant: ofRule, name: ofRule.affects[0] };
      const ofCalculus = take(ofAll, ({ part }) => part !== 'transformation');
      if (ofCalculus) yield { family, mutant: ofCalculus, name: targets[turn % targets.length] };
      if (!ofRule && !ofCalculus) return;
    }
  }
  const sources = new Set(families.map(of));
  while (sources.size > 0)
    for (const source of sources) {
      const { value } = source.next();
      if (value) yield value;
      else sources.delete(source);
    }
}

/** What came of one input. */
export interface Trial {
  readonly result: TransformationResult;
  readonly counterexample?: Counterexample;
  /** How many steps with a cost a claimed improvement was compared on. */
  readonly costly: number;
  /** Empty unless the prover, the checker and the ground judge disagree. */
  readonly faults: readonly string[];
}

/** Whether the two programs are a step of the transformation: at the top, or else in a context of the class. */
function isStep(calculus: Calculus, name: string, { before, after }: Counterexample, cls?: string): boolean {
  const [from, to] = [before, after].map((text) => sure(parseProgram(text, calculus)));
  const within = (body: Term): Term => (cls ? { kind: 'context', name: 'Outer', cls, body } : body);
  return calculus.transformations
    .filter((rule) => rule.name === name)
    .some(
      (rule) =>
        matchRule(calculus, { ...rule, left: within(rule.left), right: within(rule.right) }, from, to).length > 0,
    );
}

/** Proves and refutes, each without the other. `lemmaHolds`: the calculus is one whose context lemma is true. */
export async function trial(calculus: Calculus, name: string, seed: number, lemmaHolds: boolean): Promise<Trial> {
  const outcome = sure(await prove(calculus, { only: [name], refute: false, effort: EFFORT, certificate: true }));
  const counterexample = findCounterexample(calculus, name, { effort: EFFORT, seed });
  const [result] = outcome.results;
  const { verdict, assumptions, improvement = false } = result;
  const faults: string[] = [];
  if (result.open.some((obstacle) => 'message' in obstacle && obstacle.message.includes('the checker rejected')))
    faults.push('the search found a join that the checker rejects');
  if (verdict === 'unknown') return { result, counterexample, costly: 0, faults };

  // A changed calculus may have lost its context lemma. Then a verdict that assumes it speaks for that class only.
  const contradicts = (pair: Counterexample) =>
    isStep(calculus, name, pair) ||
    (verdict === 'correct' &&
      (lemmaHolds || assumptions.length === 0 || isStep(calculus, name, pair, calculus.sufficient[0])));
  if (counterexample && contradicts(counterexample))
    faults.push(`${verdict}, but ${counterexample.before} ==> ${counterexample.after} refutes it`);

  const checked = await checkCertificate(calculus, outcome.certificate!);
  if (isLeft(checked)) faults.push(`the certificate is rejected: ${checked.left}`);
  else if (JSON.stringify(checked.right) !== JSON.stringify([{ name, verdict, assumptions, improvement }]))
    faults.push(`the checker confirms another verdict: ${JSON.stringify(checked.right)}`);

  const costs = improvement && outcome.deterministic ? compareCosts(calculus, name, seed, 100) : undefined;
  if (costs?.slower.length) faults.push(`an improvement, but ${costs.slower[0]} adds to the cost`);
  return { result, counterexample, costly: costs?.costly ?? 0, faults };
}

export const trialOf = ({ mutant, name }: Sample, seed: number) =>
  trial(mutant.calculus, name, seed, mutant.part === 'transformation');
