/** Building blocks for counterexamples, all drawn from the calculus itself: its answers, its frames, its small programs. */
import {
  alphaKey,
  boundAbove,
  capturedVariables,
  freshName,
  mapNames,
  positions,
  replaceAt,
  sizeOf,
} from '@lrsx/evaluate/internal';
import { HOLE, NO_CONSTRAINTS, plug, VAR, variableTerm, type Calculus, type Term } from '@lrsx/syntax';
import { termsOfSize } from '../enumerate.js';
import { Generator } from '../generator.js';
import type { Language } from '../language.js';
import type { Machine, Run } from '../machine/machine.js';
import { Choices } from '../random.js';
import { fillUnknowns } from '../values.js';

/** Patterns without context, environment or chain variables, and a few ground programs. */
export interface Stock {
  /** The forms of answers. */
  readonly answers: readonly Term[];
  /** The left sides of the reductions, at their smallest. */
  readonly redexes: readonly Term[];
  /** One symbol or one binding around a hole. */
  readonly frames: readonly Term[];
  /** The frames whose hole gets evaluated, without a choice on the way. */
  readonly strict: readonly Term[];
  /** Frames and redexes that bind a variable at their hole. */
  readonly binding: readonly Term[];
  /** Contexts that give their hole a name and evaluate it when their unknown `BODY` mentions that name. */
  readonly sharing: readonly Term[];
  /** The smallest program of each behaviour seen. */
  readonly programs: readonly Term[];
  /** Those of `programs` that converge, and those among them that some frame sees as several values at once. */
  readonly values: readonly Term[];
  readonly erratic: readonly Term[];
  /** Those of `programs` that diverge. */
  readonly bottoms: readonly Term[];
}

/** The meta-variable that marks the scope of a sharing context. */
export const BODY = '?body';

const PROBE: Term = { kind: 'meta', name: '?probe' };
const MOST_PROGRAMS = 40;

const distinct = (terms: readonly Term[]): Term[] => [
  ...new Map(terms.map((term) => [alphaKey(fillUnknowns(term, () => PROBE)), term])).values(),
];

/** Takes stock, looking at no more than `tries` small programs. */
export function takeStock(calculus: Calculus, language: Language, machine: Machine, tries: number): Stock {
  const simplest = new Generator(language, new Choices(() => 0));
  const flat = (term: Term, constraints = NO_CONSTRAINTS): Term => simplest.shape(term, constraints);
  const toPattern = (term: Term): Term => mapNames(term, (name) => (language.reserved.has(name) ? name : `X${name}`));
  const cuts = (term: Term): Term[] =>
    positions(term).flatMap(({ path, subterm }) => (subterm.kind === 'meta' ? [replaceAt(term, path, HOLE)] : []));

  const roots = language.symbols.map((symbol) => simplest.apply(symbol, [], () => simplest.unknown()));
  if (language.letrec) roots.push({ kind: 'letrec', env: simplest.environment(1), body: simplest.unknown() });
  const produced = calculus.classes.flatMap(({ name }) =>
    (language.productions.get(name) ?? []).map(({ term, constraints }) =>
      simplest.shape(term, constraints, { anonymous: true }),
    ),
  );
  const frames = distinct([...roots.flatMap(cuts), ...produced.filter(({ kind }) => kind !== 'hole')]);
  const redexes = distinct(calculus.reductions.map(({ left, constraints }) => flat(left, constraints)));
  const smallest = Math.min(...redexes.map(sizeOf));
  const inRedexes = redexes.filter((redex) => sizeOf(redex) <= smallest + 4).flatMap(cuts);

  // A calculus may evaluate only under a root symbol, such as the configuration of a machine.
  const needed = (context: Term): boolean =>
    machine.run(plug(context, PROBE)).needs.some(({ unknown }) => unknown === '?probe');
  const observes = (context: Term): boolean => needed(context) && !machine.run(plug(context, PROBE)).branches;
  const directly = frames.filter(observes);
  const roofs = directly.length < 3 ? directly : [];
  const strict = frames.filter(
    (frame) => directly.includes(frame) || roofs.some((roof) => observes(plug(roof, frame))),
  );
  const binding = [...frames, ...inRedexes].filter((frame) => capturedVariables(frame).size > 0);
  const evaluated = binding.filter(needed);

  const hasVariables = language.leaves.some(({ name }) => name === VAR);
  const sharing = [...frames, ...inRedexes].flatMap((frame) =>
    positions(frame).flatMap(({ path, subterm }) => {
      const names = subterm.kind === 'meta' ? boundAbove(frame, (node) => node === subterm)! : [];
      const shares = hasVariables && names.length === 1 && needed(replaceAt(frame, path, variableTerm(names[0])));
      return shares ? [replaceAt(frame, path, { kind: 'meta', name: BODY })] : [];
    }),
  );

  const free = freshName('free', language.reserved);
  const behaviours = new Map<string, { term: Term; run: Run; erratic: boolean }>();
  const summary = (run: Run): string =>
    `${run.outcome} ${run.answers} ${run.stuck} ${run.needs.map(({ unknown }) => unknown)}`;
  let left = tries;
  for (let size = 1; size <= 8 && left > 0; size++)
    for (const term of termsOfSize(language, size, [free])) {
      if (left-- <= 0 || behaviours.size >= MOST_PROGRAMS) break;
      const run = machine.run(term);
      const framed = strict.slice(0, 8).map((frame) => machine.run(plug(frame, term)));
      const key = [run, ...framed].map(summary).join();
      const erratic = run.branches && framed.some(({ needs }) => needs.length > 1);
      if (run.outcome !== 'unknown' && !behaviours.has(key)) behaviours.set(key, { term, run, erratic });
    }
  const known = [...behaviours.values()];
  return {
    answers: distinct(calculus.answers.map(({ term, constraints }) => flat(term, constraints))).map(toPattern),
    redexes: redexes.map(toPattern),
    frames: frames.map(toPattern),
    strict: (strict.length > 0 ? strict : frames).map(toPattern),
    binding: distinct(evaluated.length > 0 ? evaluated : binding).map(toPattern),
    programs: known.map(({ term }) => term),
    bottoms: known.filter(({ run }) => run.outcome === 'diverges').map(({ term }) => term),
    values: known.filter(({ run }) => run.outcome === 'converges').map(({ term }) => term),
    erratic: known
      .filter(({ erratic }) => erratic)
      .slice(0, 3)
      .map(({ term }) => term),
    sharing: sharing.toSorted((a, b) => sizeOf(a) - sizeOf(b)).slice(0, 2),
  };
}
