/** The theorems that reduce the correctness of a transformation to that of others. docs/trust.md proves them. */
import { readRule, type Rewrite } from '@lrsx/alpha/internal';
import { type Theory } from '@lrsx/overlaps';
import { criticalPositions } from '@lrsx/overlaps/internal';
import {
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
import { ALL_CONTEXTS, constraintOccurrences } from '@lrsx/syntax/internal';
import { isLeft } from 'fp-ts/lib/Either.js';
import { coreOf, type GoalName } from './claims.js';
import { canonical, type Theorem } from './format.js';

const namesIn = (terms: readonly Term[]): string[] => occurrences(terms).map(({ name }) => name);

type Supply = (letter: string) => string;

/** Gives names that the rule does not have, each once. */
function nameSupply({ left, right, constraints }: Rewrite): Supply {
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
function general({ classes }: Theory, symbol: string, fresh: Supply) {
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

/** The value that a variable is bound to, and the most general ways in which a term stands in its scope. */
interface Scope {
  readonly value: Term;
  readonly around: readonly ((inner: Term) => Term)[];
}

/** Defined if all binders of the variable are alike: bindings of one value, or one argument of a symbol beside it. */
function scopeOf(theory: Theory, rule: Rewrite, variable: string, at: number, fresh: Supply): Scope | undefined {
  const parts = [rule.left, rule.right].flatMap(subterms);
  const binds = (part: Term | EnvironmentItem): boolean => 'variable' in part && part.variable === variable;
  const [first, ...others] = parts.filter(binds);
  if (first?.kind === 'binding') {
    const rest: EnvironmentItem = { kind: 'environment', name: fresh('E') };
    const [sibling, body]: [string, Term] = [fresh('X'), { kind: 'meta', name: fresh('S') }];
    const around = [
      (inner: Term): Term => ({ kind: 'letrec', env: [first, rest], body: inner }),
      (inner: Term): Term => ({
        kind: 'letrec',
        env: [first, { ...first, variable: sibling, body: inner }, rest],
        body,
      }),
    ];
    return others.every((other) => canonical(other) === canonical(first)) ? { value: first.body, around } : undefined;
  }
  const isBinder = (arg: Term): boolean => binds(arg) && arg.kind === 'bind' && arg.body.kind !== 'bind';
  const nodes = parts.filter((part): part is Application => part.kind === 'apply' && part.args.some(isBinder));
  const keyOf = ({ symbol, args }: Application): string => canonical([symbol, args.findIndex(isBinder), args[at]]);
  if (nodes.length !== others.length + 1 || new Set(nodes.map(keyOf)).size !== 1) return undefined;
  const [{ symbol, args }] = nodes;
  const node = general(theory, symbol, fresh)(at, args[at]);
  const around = (body: Term): Term => ({
    ...node,
    args: node.args.with(args.findIndex(isBinder), { kind: 'bind', variable, body }),
  });
  return args[at] && { value: args[at], around: [around] };
}

/** The rule for an `expression` without the `variable`, and rules that replace one occurrence of that by its value. */
function withFewerOccurrences(
  theory: Theory,
  rule: Rewrite,
  { variable, expression, value: at }: Extract<Theorem, { by: 'occurrences' }>,
): { base: Rewrite; copies: Rewrite[] } | undefined {
  const { classes } = theory;
  if (classes.signature.symbols.some(({ name, args }) => name !== VAR && args.includes('variable'))) return undefined;
  const read = readRule(classes, rule, 'transformation');
  if (isLeft(read)) return undefined;
  const { slots } = read.right;
  const slotOf = (name: string): number => slots.findIndex((slot) => slot.name === name);
  const own = slots[slotOf(expression)];
  if (own?.sort !== 'expression' || !own.params.includes(slotOf(variable))) return undefined;
  const fresh = nameSupply(rule);
  const scope = scopeOf(theory, rule, variable, at, fresh);
  if (scope?.value.kind !== 'apply') return undefined;
  const { value, around } = scope;
  if (namesIn([value]).some((name) => name === variable || name === expression)) return undefined;

  // The expression may hold the value, and has one occurrence less then.
  const inside = subterms(value).flatMap((part) => ('variable' in part ? [slotOf(part.variable)] : []));
  const allowed = [...inside, ...own.params].filter((slot) => slot >= 0 && slot !== slotOf(variable));
  const mentioned = namesIn([value])
    .map(slotOf)
    .flatMap((slot) => (slot < 0 || slots[slot].binder ? [slot] : slots[slot].params));
  if (!mentioned.every((slot) => allowed.includes(slot))) return undefined;

  const context = { kind: 'context', name: fresh('D'), cls: ALL_CONTEXTS, body: HOLE } as const;
  const uncaptured = [variableTerm(variable), value].map((term): NonCapture => ({ kind: 'expression', term, context }));
  const constraints = { ...NO_CONSTRAINTS, nonCapture: [...uncaptured, lacks(value, variable)] };
  const nonCapture = [...rule.constraints.nonCapture, lacks({ kind: 'meta', name: expression }, variable)];
  return {
    base: { ...rule, constraints: { ...rule.constraints, nonCapture } },
    copies: around.map((within) => ({
      left: within({ ...context, body: variableTerm(variable) }),
      right: within({ ...context, body: value }),
      // A binding may be recursive as far as these rules go, which are easier to prove so.
      constraints: around.length > 1 ? { ...constraints, nonCapture: uncaptured } : constraints,
    })),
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
  return found && [rules.with(theorem.rule, found.base), found.copies];
}

/** What a step of a correct transformation leaves of a converging sequence: some other, of any length. */
export function freeDiagrams({ reductions }: Theory, { name, reversed }: GoalName): Diagram[] {
  const overlap: Arrow[] = [{ kind: 'transformation', name, points: reversed ? 'left' : 'right' }];
  const names = [...new Set(reductions.map((move) => move.names[0]))].sort();
  const steps: Arrow[][] = names.length > 0 ? [[{ kind: 'reduction', names, closure: true, points: 'left' }]] : [];
  return [[], ...steps].map((rest) => ({ overlap, join: [{ kind: 'answer' }, ...rest] }));
}
