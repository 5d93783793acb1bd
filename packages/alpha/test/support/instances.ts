/** What scoped expressions mean: their ground instances, written out with no help from the code under test. */
import { alphaEquivalent, matchExpression, toDvc, transformationSteps, type Rewrite } from '@lrsx/ground';
import { rewrite } from '@lrsx/match/internal';
import { NO_CONSTRAINTS, partsOf, plug, printTerm } from '@lrsx/syntax';
import { capturedVariables, plugChain, Scoped, type Atom, type ScopedRule } from '@lrsx/syntax/internal';
import type { ContextClasses, Substitution, Term, Value } from '@lrsx/syntax';
import type { Choices } from '../../../ground/src/random.js';
import { valid, type Language } from '../../../unify/test/support/language.js';
import { law, someInstance, tuple } from '../../../unify/test/support/properties.js';
import { equivalent, rename, toLiteral, toScoped } from '../../src/internal/index.js';

/** For each meta-variable its ground value, and for each atom that it uses the names by which the value knows it. */
export type Valuation = ReadonlyMap<string, { readonly value: Value; readonly params: readonly string[][] }>;

type Names = ReadonlyMap<Atom, string[]>;

export const nodesOf = (node: Scoped): Scoped[] => [node, ...node.parts.flatMap(nodesOf)];
export const written = (expression: Scoped, names?: readonly string[]): string =>
  printTerm(toLiteral(expression, names).term);

/** The ground instance. All its binders are new, so a name that a value does not get through `uses` stays free. */
export function ground(expression: Scoped, valuation: Valuation): Term {
  let count = 0;
  const fresh = (): string => `b#${count++}`;
  const renamed = (part, names: ReadonlyMap<string, string>) => {
    const own = part.kind === 'letrec' ? part.env.map(({ variable }) => variable) : [];
    if (part.kind === 'bind') own.push(part.variable);
    const inner = own.length > 0 ? new Map([...names, ...own.map((name) => [name, fresh()])]) : names;
    if (part.kind === 'variable') return { ...part, name: names.get(part.name) ?? part.name };
    if (part.kind === 'hole') return part;
    const [body, ...env] = partsOf(part).map((each) => renamed(each, inner));
    if (part.kind === 'apply') return { ...part, args: body ? [body, ...env] : [] };
    return part.kind === 'letrec' ? { ...part, body, env } : { ...part, variable: inner.get(part.variable), body };
  };
  const bindersOf = (item: Scoped): string[][] => {
    const names = valuation.get(item.head.name)?.value.env?.map(fresh) ?? [fresh()];
    return item.kind === 'chain' ? [names.slice(0, 1), names.slice(1)] : [names];
  };
  const visit = (node: Scoped, outer: Names) => {
    const atoms = new Map(outer);
    for (const item of node.kind === 'letrec' ? node.parts.slice(1) : node.kind === 'bind' ? [node] : [])
      bindersOf(item).forEach((names, i) => atoms.set(item.binds[i], names));
    law(
      node.uses.every((atom) => atoms.has(atom)),
      () => `a variable has lost its binder in ${written(expression)}`,
    );
    const parts = () => node.parts.flatMap((part) => visit(part, atoms));
    if (node.kind === 'apply') return { kind: 'apply', symbol: node.head.name, args: parts() };
    if (node.kind === 'bound') return { kind: 'variable', name: atoms.get(node.uses[0])[0] };
    if (node.kind === 'bind' || node.kind === 'binding')
      return { kind: node.kind, variable: atoms.get(node.binds[0])[0], body: parts()[0] };
    if (node.kind === 'letrec') return (([body, ...env]) => ({ kind: 'letrec', env, body }))(parts());

    const { value, params } = valuation.get(node.head.name);
    const names = new Map(params.flatMap((own, i) => own.map((name, j) => [name, atoms.get(node.uses[i])[j]])));
    if (node.kind === 'variable') return renamed({ kind: 'variable', name: value.name }, names);
    if (node.kind === 'meta') return renamed(value.term, names);
    if (node.kind === 'context') {
      const context = renamed(value.term, names);
      if (node.binds.length > 0) atoms.set(node.binds[0], capturedVariables(context));
      return plug(context, parts()[0]);
    }
    const binders = node.binds.flatMap((atom) => atoms.get(atom));
    value.env.forEach(({ variable }, i) => (node.kind === 'environment' || i > 0) && names.set(variable, binders[i]));
    const env = value.env.map(({ body }, i) => ({ kind: 'binding', variable: binders[i], body: renamed(body, names) }));
    return node.kind === 'chain' ? plugChain(env, binders[0], parts()[0]) : env;
  };
  return visit(expression, new Map());
}

const isMeta = ({ kind, head }: Scoped): boolean => head.name !== '' && kind !== 'apply';

/** Each later occurrence of a meta-variable becomes one of its own. */
function withoutRepeats(node: Scoped, seen: string[] = []): Scoped {
  const head = isMeta(node) && seen.includes(node.head.name) ? { ...node.head, name: `M:${seen.length}:` } : node.head;
  if (isMeta(node)) seen.push(head.name);
  const parts = node.parts.map((part) => withoutRepeats(part, seen));
  return new Scoped(head, node.binds, node.uses, parts);
}

/** Scoped expressions that share their meta-variables and the names of their atoms. */
export class Subject {
  private readonly names: string[][];
  private readonly literals: ReturnType<typeof toLiteral>[];
  private readonly term: Term;
  private readonly linear: Subject[] = [];
  private grammars;

  constructor(
    private readonly language: Language,
    readonly expressions: readonly Scoped[],
    names: readonly string[],
    private readonly classes: ContextClasses = language.classes,
  ) {
    this.names = expressions.map(({ unusedAtom }, i) =>
      Array.from({ length: unusedAtom }, (_, atom) => names[atom] ?? `X:${i}:${atom}`),
    );
    this.literals = expressions.map((expression, i) => toLiteral(expression, this.names[i]));
    this.term = tuple(this.literals.map(({ term }) => term));
  }

  private get constraints() {
    const nonEmptyEnvironments = this.literals.flatMap(({ constraints }) => constraints.nonEmptyEnvironments);
    return { ...NO_CONSTRAINTS, nonEmptyEnvironments };
  }

  /** A random valuation; undefined on bad luck. */
  sample(choices: Choices): Valuation | undefined {
    const ρ = someInstance(this.language, { term: this.term, constraints: this.constraints }, choices, this.classes);
    return ρ && this.valuation(ρ, choices);
  }

  /** A valuation under which the first expressions are α-equivalent to the terms. */
  cover(terms: readonly Term[], known: Valuation = new Map(), index = 0): Valuation | undefined {
    if (index === terms.length) return known;
    for (const valuation of this.extensions(known, index, terms[index])) {
      const fits = alphaEquivalent(ground(this.expressions[index], valuation), terms[index]);
      const whole = fits && this.cover(terms, valuation, index + 1);
      if (whole) return whole;
    }
    return undefined;
  }

  /** Candidates for the values that are not known yet. Each is read at its first occurrence, so copies need not be literal. */
  private *extensions(known: Valuation, index: number, term: Term): Generator<Valuation> {
    const expression = this.expressions[index];
    if (nodesOf(expression).every((node) => !isMeta(node) || known.has(node.head.name))) return yield known;
    const linear = (this.linear[index] ??= new Subject(this.language, [withoutRepeats(expression)], [], this.classes));
    linear.grammars ??= this.language.grammars([linear.term], this.classes);
    const pattern = { term: linear.term, constraints: linear.constraints };
    for (const ρ of matchExpression(linear.grammars, pattern, tuple([toDvc(term)])))
      yield new Map([...linear.valuation(ρ), ...known]);
  }

  /** Reads each value at its first occurrence. With `choices`, a variable often becomes one that it may be. */
  private valuation(ρ: Substitution, choices?: Choices): Valuation {
    const valuation = new Map();
    this.expressions.forEach((expression, side) => {
      const nodes = nodesOf(expression);
      const atoms = new Map<Atom, string[]>();
      for (const { kind, binds, head } of nodes.filter((node) => node.binds.length > 0)) {
        const value = ρ.get(head.name);
        const bound = kind === 'context' ? capturedVariables(value.term) : value?.env.map(({ variable }) => variable);
        if (kind === 'context' || kind === 'environment') atoms.set(binds[0], bound);
        else atoms.set(binds[0], [ρ.get(this.names[side][binds[0]]).name]);
        if (kind === 'chain') atoms.set(binds[1], bound.slice(1));
      }
      for (const { kind, head, uses } of nodes) {
        if (head.name === '' || kind === 'apply' || valuation.has(head.name)) continue;
        const params = uses.map((atom) => atoms.get(atom));
        const name = kind === 'variable' && choices?.chance(0.5) && choices.pick(params.flat());
        valuation.set(head.name, { value: name ? { sort: 'variable', name } : ρ.get(head.name), params });
      }
    });
    return valuation;
  }
}

/** The ground judge deals out bindings in every way, so programs with many are left out. */
export const bindingsIn = (part): number =>
  partsOf(part).reduce((sum, each) => sum + bindingsIn(each), Number(part.kind === 'binding'));

/** Whether the rule takes one ground program to the other, up to α-equivalence. */
export const isStep = ({ calculus }: Language, rule: Rewrite, from: Term, to: Term, hints: Term[] = []): boolean =>
  transformationSteps(calculus, [rule], from, { alpha: true, hints }).some(({ result }) => alphaEquivalent(result, to));

/** A ground program with distinct binders as a scoped expression, with the valuation of its free variables. */
export function lifted({ classes }: Language, program: Term): { expression: Scoped; valuation: Valuation } {
  const { expression } = valid(toScoped(classes, { term: program, constraints: NO_CONSTRAINTS }));
  const free = nodesOf(expression).flatMap(({ kind, head }) => (kind === 'variable' ? head.name : []));
  const valueOf = (name: string) => ({ value: { sort: 'variable', name: name.replace('X:', '') }, params: [] });
  return { expression, valuation: new Map(free.map((name) => [name, valueOf(name)])) };
}

/** The results of the scoped rule on a ground program with distinct binders. */
export function scopedSteps(language: Language, rule: ScopedRule, program: Term): Term[] {
  const { expression, valuation } = lifted(language, program);
  const results = rewrite(language.classes, rule, expression, { equal: equivalent });
  return results.map((result) => ground(rename(result), valuation));
}
