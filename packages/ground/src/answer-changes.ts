/**
 * Laws that keep convergence and change the answer. The answers of a file without outcomes are given some, one for
 * each kind of data, and the law is searched for a counterexample to those.
 */
import { children, freshName, hasOutcomes, mentionedBy, metaVariablesOf, someNode } from '@lrsx/evaluate/internal';
import {
  printConstraints,
  printTerm,
  substitute,
  VAR,
  type Answer,
  type Calculus,
  type Rule,
  type Term,
  type Value,
} from '@lrsx/syntax';
import { comparisonsOf } from './arithmetic.js';
import { counterexampleSearch, type SearchOptions } from './search/find.js';
import { Sorts } from './sorts.js';

/** The share of a full search that each law gets. */
const SHARE = 0.03;

/** An answer with the outcome that its `core` suggests. */
interface Observed extends Answer {
  readonly outcome: Term;
  readonly core: Term;
}

/** The value in an answer: below its bindings, and behind a variable that they bind. */
function coreOf(term: Term): Term {
  if (term.kind !== 'letrec') return term;
  const bound = term.env.find((item) => 'body' in item && item.variable === mentionedBy(term.body));
  return coreOf(bound && 'body' in bound ? bound.body : term.body);
}

/** The answers, each split by the productions of its one class with variables, with outcomes where they are data. */
function observe(calculus: Calculus, sorts: Sorts): Observed[] {
  const isData = (cls: string | undefined): boolean => sorts.isGround(sorts.meet(sorts.all, sorts.numberOf(cls)));
  const split = (term: Term, open: readonly string[]): Term[] => {
    const metas = metaVariablesOf([coreOf(term)]).filter(
      ({ sort, cls }) => sort === 'expression' && cls && !isData(cls),
    );
    if (metas.length !== 1 || open.includes(metas[0].cls!)) return [term];
    const [{ name, cls }] = metas;
    const taken = new Set(metaVariablesOf([term]).map((meta) => meta.name));
    return calculus
      .termClasses!.find((each) => each.name === cls)!
      .productions.flatMap(({ term: form }) => {
        const apart = metaVariablesOf([form]).flatMap(({ name: old, sort, cls }): [string, Value][] => {
          const name = taken.has(old)
            ? freshName(old, new Set([...taken, ...metaVariablesOf([form]).map((m) => m.name)]))
            : old;
          taken.add(name);
          if (sort === 'variable') return [[old, { sort, name }]];
          return sort === 'expression' ? [[old, { sort, term: { kind: 'meta', name, cls } }]] : [];
        });
        const part = substitute(
          term,
          new Map([[name, { sort: 'expression', term: substitute(form, new Map(apart)) }]]),
        );
        return form.kind === 'meta' ? split(part, [...open, cls!]) : [part];
      });
  };
  const symbols = new Set(calculus.signature.symbols.map(({ name }) => name));
  const invented = new Map<string, string>();
  const outcomeOf = (core: Term): Term | undefined => {
    if (!someNode(core, (node) => (node.kind === 'meta' ? !isData(node.cls) : node.kind !== 'apply'))) return core;
    if (core.kind !== 'apply' || core.symbol === VAR || core.args.some(({ kind }) => kind === 'bind')) return undefined;
    const args = core.args.flatMap((arg) => outcomeOf(arg) ?? []);
    const key = `${core.symbol} ${args.length}`;
    if (!invented.has(key)) invented.set(key, freshName('result', new Set([...symbols, ...invented.values()])));
    return { kind: 'apply', symbol: invented.get(key)!, args };
  };
  // A constraint may name the meta-variable that a split replaces.
  return calculus.answers.flatMap(({ term, constraints }) =>
    (constraints.conditions || constraints.nonCapture.length > 0 ? [term] : split(term, [])).flatMap((each) => {
      const outcome = outcomeOf(coreOf(each));
      return outcome ? [{ term: each, constraints, outcome, core: coreOf(each) }] : [];
    }),
  );
}

/** Whether reductions may treat two of these kinds of data alike. If none do, no correct law can exchange them. */
function mayBeConfused({ reductions, integers, termClasses = [] }: Calculus, observed: readonly Observed[]): boolean {
  const symbolsIn = (term: Term): string[] => [
    ...(term.kind === 'apply' ? [term.symbol] : []),
    ...children(term).flatMap(symbolsIn),
  ];
  const comparesIntegers = reductions.some(({ constraints }) =>
    comparisonsOf(constraints).some((c) => c.relation !== '='),
  );
  const tested = new Set(reductions.flatMap(({ left }) => symbolsIn(left)));
  const isTakenApart = (cls: string | undefined): boolean =>
    cls === integers
      ? comparesIntegers
      : termClasses.some(
          ({ name, productions }) =>
            name === cls &&
            productions.every(
              ({ term }) =>
                term.kind === 'apply' &&
                tested.has(term.symbol) &&
                term.args.every((arg) => arg.kind === 'meta' && arg.cls === cls),
            ),
        );
  const hasData = ({ outcome }: Observed): boolean =>
    someNode(outcome, (node) => node.kind === 'meta' && !isTakenApart(node.cls));
  const textOf = (term: Term, from = '', to = ''): string =>
    JSON.stringify(term, (key, value: unknown) =>
      key !== 'symbol' ? value : value === from ? to : value === to ? from : value,
    );
  const lefts = new Set(reductions.map(({ left }) => textOf(left)));
  const rules = new Set(reductions.map(({ left, right }) => textOf(left) + textOf(right)));
  const tellsApart = (a: string, b: string): boolean =>
    reductions.some(({ left, right }) => {
      if (!symbolsIn(left).includes(a)) return false;
      const twin = textOf(left, a, b);
      return !lefts.has(twin) || !(rules.has(twin + textOf(right)) || rules.has(twin + textOf(right, a, b)));
    });
  const heads = [...new Set(observed.flatMap(({ core }) => (core.kind === 'apply' ? [core.symbol] : [])))];
  const isNested = ({ core, outcome }: Observed): boolean => core.kind === 'apply' && children(outcome).length > 0;
  return (
    observed.some((each) => hasData(each) || (isNested(each) && heads.length === 1)) ||
    heads.some((a) => heads.some((b) => a < b && !tellsApart(a, b) && !tellsApart(b, a)))
  );
}

const lineOf = ({ term, outcome, constraints }: Observed): string =>
  [`ANSWER ${printTerm(term)} ==> ${printTerm(outcome)}`, printConstraints(constraints)]
    .filter(Boolean)
    .join(' where ');

/** Whether a file has no outcomes, and answers that its reductions may not tell apart. This takes no search. */
export const mayConfuseAnswers = (calculus: Calculus): boolean =>
  !hasOutcomes(calculus) && mayBeConfused(calculus, observe(calculus, new Sorts(calculus)));

/**
 * For a calculus without outcomes, a test of its correct laws. If a law changes the answer that is reached, it gives a
 * sentence that shows how, with the lines that would make the answer count.
 */
export function answerChanges(
  calculus: Calculus,
): (rules: readonly Rule[], options?: Pick<SearchOptions, 'effort' | 'shouldStop'>) => string | undefined {
  const observed = observe(calculus, new Sorts(calculus));
  const search = counterexampleSearch({ ...calculus, answers: [...calculus.answers, ...observed] });
  return (rules, { effort = 1, shouldStop } = {}) => {
    const { counterexample: found } = search(rules, { shouldStop, effort: SHARE * effort });
    if (!found?.outcomes || found.diverging[0].end !== 'answer') return undefined;
    const [other] = (['before', 'after'] as const).filter((side) => side !== found.converges);
    const [mine, others] = [found.converging, found.diverging[0]].map(({ steps }) => steps.at(-1)?.result);
    const ends = { [found.converges]: mine ?? found[found.converges], [other]: others ?? found[other] };
    const heads = [...found.outcomes.before, ...found.outcomes.after].map((outcome) => outcome.split(' ')[0]);
    const lines = observed.filter(({ outcome }) => outcome.kind !== 'apply' || heads.includes(outcome.symbol));
    const run = (side: 'before' | 'after'): string =>
      found[side] === ends[side] ? `${ends[side]} is an answer` : `${found[side]} reaches ${ends[side]}`;
    return (
      `{${rules[0].name}} changes the answer that is reached, and nothing observes that, since only convergence counts: ` +
      `before the step, ${run('before')}; after it, ${run('after')}. ` +
      `To make the answer count, add: ${[...new Set(lines.map(lineOf))].join('  and  ')}`
    );
  };
}
