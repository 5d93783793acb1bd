/** Mutants of a calculus: valid inputs that differ from it in one thing. Many are wrong, and some are harmless. */
import { children, metaVariablesOf } from '@lrsx/evaluate/internal';
import { HOLE, parseCalculus, printCalculus, printRule, ruleLabel, substitute } from '@lrsx/syntax';
import { substituteNonCapture } from '@lrsx/syntax/internal';
import type { Calculus, Constraints, Rule, Term, Value } from '@lrsx/syntax';
import { isLeft } from 'fp-ts/lib/Either.js';
import { Choices } from '../../src/random.js';

/** A calculus with one change. */
export interface Mutant {
  /** What was changed: a rule of one transformation, or something that all transformations depend on. */
  readonly part: 'transformation' | 'reduction' | 'answer' | 'class';
  /** The kind of change, such as `drop-constraint`. */
  readonly kind: string;
  readonly description: string;
  /** The transformations whose verdict may change. */
  readonly affects: readonly string[];
  /** The whole input file, and what it parses to. */
  readonly text: string;
  readonly calculus: Calculus;
}

type Change = Omit<Mutant, 'text'>;

const without = <T>(items: readonly T[]): T[][] => items.map((_, index) => items.toSpliced(index, 1));

/** Every term that `change` makes out of one node of `term`. */
function atOneNode(term: Term, change: (node: Term) => Term[]): Term[] {
  const below = (child: Term): Term[] => atOneNode(child, change);
  const results = change(term);
  if (term.kind === 'apply')
    term.args.forEach((arg, i) =>
      results.push(...below(arg).map((next) => ({ ...term, args: term.args.with(i, next) }))),
    );
  if (term.kind === 'letrec')
    term.env.forEach((item, i) => {
      if (item.kind !== 'environment')
        results.push(...below(item.body).map((body) => ({ ...term, env: term.env.with(i, { ...item, body }) })));
    });
  if ('body' in term) results.push(...below(term.body).map((body) => ({ ...term, body })));
  return results;
}

/** `rule` with the context variable `name` in the class `cls`, under a name that belongs to that class. */
function reclassify(rule: Rule, name: string, cls: string): Rule {
  const renamed = `${cls}9`;
  const σ = new Map<string, Value>([
    [name, { sort: 'context', term: { kind: 'context', name: renamed, cls, body: HOLE } }],
  ]);
  const { nonEmptyContexts, nonCapture } = rule.constraints;
  const constraints: Constraints = {
    ...rule.constraints,
    nonEmptyContexts: nonEmptyContexts.map((other) => (other === name ? renamed : other)),
    nonCapture: substituteNonCapture(nonCapture, σ),
  };
  return { ...rule, left: substitute(rule.left, σ), right: substitute(rule.right, σ), constraints };
}

function* ruleMutants(calculus: Calculus, rule: Rule): Generator<[kind: string, mutant: Rule]> {
  const { constraints, left, right } = rule;
  for (const key of ['nonCapture', 'nonEmptyContexts', 'nonEmptyEnvironments'] as const)
    for (const rest of without<unknown>(constraints[key]))
      yield [
        key === 'nonCapture' ? 'drop-non-capture' : 'drop-non-empty',
        { ...rule, constraints: { ...constraints, [key]: rest } },
      ];

  const metas = metaVariablesOf([left, right]);
  const standFor = (sort: string, name: string): Value =>
    sort === 'variable'
      ? { sort, name }
      : sort === 'expression'
        ? { sort, term: { kind: 'meta', name } }
        : { sort: 'environment', env: [{ kind: 'environment', name }] };
  for (const [index, a] of metas.entries())
    for (const b of metas.slice(index + 1)) {
      if (a.sort !== b.sort || a.cls !== undefined) continue;
      const σ = new Map([
        [a.name, standFor(a.sort, b.name)],
        [b.name, standFor(a.sort, a.name)],
      ]);
      yield ['swap-meta-variables', { ...rule, right: substitute(right, σ) }];
    }

  // A class with more productions is taken for the wider one.
  const breadth = (cls: string): number => calculus.classes.find(({ name }) => name === cls)!.productions.length;
  for (const { name, sort, cls } of metas)
    for (const wider of sort === 'context' ? calculus.classes : [])
      if (breadth(wider.name) > breadth(cls!)) yield ['widen-class', reclassify(rule, name, wider.name)];

  const isExpression = ({ kind }: Term): boolean => kind !== 'bind' && kind !== 'variable';
  const onTheRight: Record<string, (node: Term) => Term[]> = {
    'swap-arguments': (node) =>
      node.kind === 'apply' && node.args.length > 1 && node.args.slice(-2).every(isExpression)
        ? [{ ...node, args: [...node.args.slice(0, -2), ...node.args.slice(-2).reverse()] }]
        : [],
    'change-symbol': (node) => {
      const typeOf = (symbol: string): string =>
        String(calculus.signature.symbols.find(({ name }) => name === symbol)?.args);
      if (node.kind !== 'apply') return [];
      const others = calculus.signature.symbols.filter(
        ({ name }) => name !== node.symbol && typeOf(name) === typeOf(node.symbol),
      );
      return others.slice(0, 1).map(({ name }) => ({ ...node, symbol: name }));
    },
    'keep-argument': (node) => (node.kind === 'apply' ? children(node).filter(isExpression) : []),
    'drop-binding': (node) =>
      node.kind === 'letrec' ? without(node.env).map((env) => (env.length > 0 ? { ...node, env } : node.body)) : [],
  };
  for (const [kind, change] of Object.entries(onTheRight))
    for (const changed of atOneNode(right, change)) yield [kind, { ...rule, right: changed }];
}

function* changes(calculus: Calculus): Generator<Change> {
  const everything = calculus.goals;
  for (const [part, key] of [
    ['transformation', 'transformations'],
    ['reduction', 'reductions'],
  ] as const)
    for (const [index, rule] of calculus[key].entries()) {
      const affects = part === 'transformation' ? [rule.name] : everything;
      const seen = new Set([printRule(rule, part)]);
      for (const [kind, mutant] of ruleMutants(calculus, rule)) {
        const description = printRule(mutant, part);
        if (seen.has(description)) continue;
        seen.add(description);
        yield { part, kind, description, affects, calculus: { ...calculus, [key]: calculus[key].with(index, mutant) } };
      }
    }
  for (const [index, reductions] of without(calculus.reductions).entries()) {
    const description = `without ${ruleLabel(calculus.reductions[index], 'reduction')}`;
    yield {
      part: 'reduction',
      kind: 'drop-rule',
      description,
      affects: everything,
      calculus: { ...calculus, reductions },
    };
  }
  for (const [index, answers] of without(calculus.answers).entries()) {
    const description = `without answer ${index + 1}`;
    yield { part: 'answer', kind: 'drop-answer', description, affects: everything, calculus: { ...calculus, answers } };
  }
  for (const [index, definition] of calculus.classes.entries())
    for (const [dropped, productions] of without(definition.productions).entries()) {
      const classes = calculus.classes.with(index, { ...definition, productions });
      const description = `${definition.name} without production ${dropped + 1}`;
      yield {
        part: 'class',
        kind: 'drop-production',
        description,
        affects: everything,
        calculus: { ...calculus, classes },
      };
    }
}

/**
 * All mutants, or those of one part, in an order that depends on the seed only. Each is printed and parsed when its
 * turn comes, so taking a few is cheap; changes that are not valid input are left out.
 */
export function* mutants(calculus: Calculus, seed: number, part?: Mutant['part']): Generator<Mutant> {
  const choices = Choices.seeded(seed);
  const pending = [...changes(calculus)].filter((change) => part === undefined || change.part === part);
  while (pending.length > 0) {
    const [change] = pending.splice(choices.below(pending.length), 1);
    const text = printCalculus(change.calculus);
    const parsed = parseCalculus(text);
    if (!isLeft(parsed)) yield { ...change, text, calculus: parsed.right };
  }
}
