/** The theorems that reduce the correctness of a transformation to that of others. docs/trust.md proves them. */
import { readRule, type Rewrite } from '@lrsx/alpha';
import { criticalPositions, type Theory } from '@lrsx/overlaps';
import {
  ALL_CONTEXTS,
  constraintOccurrences,
  HOLE,
  LAMBDA,
  NO_CONSTRAINTS,
  occurrences,
  partsOf,
  VAR,
  variableTerm,
  type Application,
  type Arrow,
  type Diagram,
  type EnvironmentItem,
  type NonCapture,
  type Term,
} from '@lrsx/syntax';
import { isLeft } from 'fp-ts/lib/Either.js';
import { coreOf, type GoalName } from './claims.js';
import { canonical, type Theorem } from './format.js';

const namesIn = (terms: readonly Term[]): string[] => occurrences(terms).map(({ name }) => name);

/** Gives names that the rule does not have, each once. */
function nameSupply({ left, right, constraints }: Rewrite): (letter: string) => string {
  const constrained = constraints.nonCapture.flatMap((ncc) => constraintOccurrences(ncc)).map(({ name }) => name);
  const taken = new Set([...namesIn([left, right]), ...constrained]);
  return (letter) => {
    let number = 1;
    while (taken.has(letter + number)) number++;
    taken.add(letter + number);
    return letter + number;
  };
}

/** The most general application of the symbol, as a function of the arguments that are given instead. */
function general({ classes }: Theory, symbol: string, fresh: (letter: string) => string) {
  const types = classes.signature.symbols.find(({ name }) => name === symbol)?.args ?? [];
  const parts = types.map((type) => ({
    binders: Array.from({ length: type === 'variable' ? 0 : type }, () => fresh('X')),
    body: (type === 'variable' ? { kind: type, name: fresh('X') } : { kind: 'meta', name: fresh('S') }) as Term,
  }));
  return (position: number, filler: Term): Application => ({
    kind: 'apply',
    symbol,
    args: parts.map(({ binders, body }, i) =>
      binders.reduceRight(
        (inner: Term, variable) => ({ kind: 'bind', variable, body: inner }),
        i === position ? filler : body,
      ),
    ),
  });
}

/** Both sides have one symbol, so only the positions at which that is taken apart can tell them apart. */
function atCriticalPositions(theory: Theory, rule: Rewrite): Rewrite[] | undefined {
  const { left, right, constraints } = coreOf(rule);
  if (left.kind !== 'apply' || right.kind !== 'apply' || left.symbol !== right.symbol) return undefined;
  return criticalPositions(theory, left.symbol)?.map(({ symbol, position }) => {
    const within = general(theory, symbol, nameSupply(rule));
    return { left: within(position, left), right: within(position, right), constraints };
  });
}

const lacks = (term: Term, variable: string): NonCapture => ({
  kind: 'expression',
  term,
  context: { kind: 'apply', symbol: LAMBDA, args: [{ kind: 'bind', variable, body: HOLE }] },
});

const subterms = (part: Term | EnvironmentItem): (Term | EnvironmentItem)[] => [
  part,
  ...partsOf(part).flatMap(subterms),
];

/** The rule for an `expression` without the `variable`, and the rule that replaces one occurrence of that by its value. */
function withFewerOccurrences(
  theory: Theory,
  rule: Rewrite,
  { variable, expression, value }: Extract<Theorem, { by: 'occurrences' }>,
): { base: Rewrite; copy: Rewrite } | undefined {
  const { classes } = theory;
  if (classes.signature.symbols.some(({ name, args }) => name !== VAR && args.includes('variable'))) return undefined;
  const read = readRule(classes, rule, 'transformation');
  if (isLeft(read)) return undefined;
  const { slots } = read.right;
  const slotOf = (name: string): number => slots.findIndex((slot) => slot.name === name);
  const own = slots[slotOf(expression)];
  if (own?.sort !== 'expression' || !own.params.includes(slotOf(variable))) return undefined;

  // Wherever the variable is bound, it is by the same argument of one symbol, beside the same value.
  const parts = [rule.left, rule.right].flatMap(subterms);
  const binds = (part: Term | EnvironmentItem): boolean => 'variable' in part && part.variable === variable;
  const isBinder = (arg: Term): boolean => binds(arg) && arg.kind === 'bind' && arg.body.kind !== 'bind';
  const nodes = parts.filter((part): part is Application => part.kind === 'apply' && part.args.some(isBinder));
  const keyOf = ({ symbol, args }: Application): string => canonical([symbol, args.findIndex(isBinder), args[value]]);
  if (nodes.length !== parts.filter(binds).length || new Set(nodes.map(keyOf)).size !== 1) return undefined;
  const [{ symbol, args }] = nodes;
  const term = args[value];
  if (term?.kind !== 'apply' || namesIn([term]).includes(variable)) return undefined;

  // The value has to be something that the expression may hold.
  const inside = subterms(term).flatMap((part) => ('variable' in part ? [slotOf(part.variable)] : []));
  const mentioned = namesIn([term])
    .map(slotOf)
    .flatMap((slot) => (slot < 0 || slots[slot].binder ? [slot] : slots[slot].params));
  if (!mentioned.every((slot) => slot >= 0 && (inside.includes(slot) || own.params.includes(slot)))) return undefined;

  const fresh = nameSupply(rule);
  const context = { kind: 'context', name: fresh('D'), cls: ALL_CONTEXTS, body: HOLE } as const;
  const others = general(theory, symbol, fresh)(value, term).args;
  const holding = (body: Term): Term => ({
    kind: 'apply',
    symbol,
    args: others.with(args.findIndex(isBinder), { kind: 'bind', variable, body: { ...context, body } }),
  });
  const uncaptured = [variableTerm(variable), term].map((each): NonCapture => ({
    kind: 'expression',
    term: each,
    context,
  }));
  const nonCapture = [...rule.constraints.nonCapture, lacks({ kind: 'meta', name: expression }, variable)];
  return {
    base: { ...rule, constraints: { ...rule.constraints, nonCapture } },
    copy: {
      left: holding(variableTerm(variable)),
      right: holding(term),
      constraints: { ...NO_CONSTRAINTS, nonCapture: [...uncaptured, lacks(term, variable)] },
    },
  };
}

/** Lists of rules whose correctness implies that of the given ones. Undefined if the theorem does not apply. */
export function premisesOf(theory: Theory, rules: readonly Rewrite[], theorem: Theorem): Rewrite[][] | undefined {
  if (theorem.by === 'contexts') return [[...rules]];
  if (theorem.by === 'values') {
    const each = rules.map((rule) => atCriticalPositions(theory, rule));
    return each.every((found) => found !== undefined) ? [each.flat()] : undefined;
  }
  const found = rules[theorem.rule] && withFewerOccurrences(theory, rules[theorem.rule], theorem);
  return found && [rules.with(theorem.rule, found.base), [found.copy]];
}

/** What a step of a correct transformation leaves of a converging sequence: some other, of any length. */
export function freeDiagrams({ reductions }: Theory, { name, reversed }: GoalName): Diagram[] {
  const overlap: Arrow[] = [{ kind: 'transformation', name, points: reversed ? 'left' : 'right' }];
  const names = [...new Set(reductions.map((move) => move.names[0]))].sort();
  const steps: Arrow[][] = names.length > 0 ? [[{ kind: 'reduction', names, closure: true, points: 'left' }]] : [];
  return [[], ...steps].map((rest) => ({ overlap, join: [{ kind: 'answer' }, ...rest] }));
}
