/** Random generalisations of ground terms. `ρ` takes each back to its term, and meets `constraints`. */
import { equalTerms, matchExpression, satisfies } from '@lrsx/ground';
import { HOLE, LAMBDA, NO_CONSTRAINTS } from '@lrsx/syntax';
import type { Binding, Constraints, EnvironmentItem, Letrec, NonCapture, Term, Value } from '@lrsx/syntax';
import type { Choices } from '../../../ground/src/random.js';
import type { Language } from './calculi.js';
import { shuffled } from './properties.js';

/** The terms of one abstraction obey the occurrence restrictions together. */
export class Abstraction {
  readonly ρ = new Map<string, Value>();
  readonly constraints = {
    nonEmptyContexts: [] as string[],
    nonEmptyEnvironments: [] as string[],
    nonCapture: [] as NonCapture[],
  };
  private readonly once = new Set<string>();
  private readonly binders: string[] = [];

  /** For a `rule`, one name has one meta-variable, and expression variables occur once. */
  constructor(
    private readonly language: Language,
    private readonly choices: Choices,
    private readonly purpose: 'equation' | 'rule' = 'equation',
  ) {}

  of(term: Term, depth = 0): Term {
    const { choices } = this;
    if (term.kind === 'variable') return { kind: 'variable', name: this.variable(term.name) };
    if (term.kind === 'bind')
      return { kind: 'bind', variable: this.binder(term.variable), body: this.of(term.body, depth) };
    const twin = [...this.once].find((name) => equalTerms(this.ρ.get(name).term, term));
    if (twin && this.purpose === 'equation' && choices.chance(0.5))
      return (this.once.delete(twin), { kind: 'meta', name: twin });
    if (choices.chance(0.02 + 0.13 * depth)) {
      const name = this.name('S', { sort: 'expression', term });
      return (this.once.add(name), { kind: 'meta', name });
    }
    const context = choices.chance(term.kind === 'letrec' ? 0.15 : 0.3) && this.context(term, depth);
    if (context) return context;
    if (term.kind === 'letrec') return this.letrec(term, depth);
    return { ...term, args: term.args.map((arg) => this.of(arg, depth + 1)) };
  }

  /** Adds some non-capture constraints that `ρ` meets. */
  constrain(tries: number): Constraints {
    const named = (sort: string): string[] => [...this.ρ.keys()].filter((name) => this.ρ.get(name).sort === sort);
    const [subjects, { binders }] = [named('expression'), this];
    for (let i = 0; i < tries && subjects.length > 0 && binders.length > 0; i++) {
      const binder: Term = { kind: 'bind', variable: this.choices.pick(binders), body: HOLE };
      const context: Term = { kind: 'apply', symbol: LAMBDA, args: [binder] };
      this.offer({ kind: 'expression', term: { kind: 'meta', name: this.choices.pick(subjects) }, context });
    }
    return this.constraints;
  }

  private offer(ncc: NonCapture): void {
    if (satisfies(this.ρ, { ...NO_CONSTRAINTS, nonCapture: [ncc] })) this.constraints.nonCapture.push(ncc);
  }

  private name(stem: string, value: Value): string {
    const name = stem + (this.ρ.size + 1);
    this.ρ.set(name, value);
    return name;
  }

  private variable(name: string): string {
    const rule = this.purpose === 'rule';
    if (!rule && this.choices.chance(0.15)) return name;
    const known = [...this.ρ].findLast(([, value]) => value.sort === 'variable' && value.name === name);
    return known && (rule || this.choices.chance(0.5)) ? known[0] : this.name('X', { sort: 'variable', name });
  }

  private binder(name: string): string {
    this.binders.push(this.variable(name));
    return this.binders.at(-1);
  }

  private ways(pattern: string, term: Term): ReadonlyMap<string, Value>[] {
    return matchExpression(this.language.calculus, this.language.expression(pattern), term);
  }

  private context(term: Term, depth: number): Term | undefined {
    const cls = this.choices.pick(this.language.classes.names);
    const way = this.choices.pick(this.ways(`D^${cls}[S]`, term));
    if (!way) return undefined;
    const name = this.name(cls, way.get('D'));
    if (way.get('D').term.kind !== 'hole' && this.choices.chance(0.3)) this.constraints.nonEmptyContexts.push(name);
    return { kind: 'context', name, cls, body: this.of(way.get('S').term, depth + 1) };
  }

  private letrec(term: Letrec, depth: number): Term {
    const { choices } = this;
    const env: EnvironmentItem[] = [];
    let rest = term.env as readonly Binding[];
    while (rest.length > 0 && env.length < 2 && choices.chance(env.length === 0 ? 0.65 : 0.3)) {
      const cls = choices.pick(this.purpose === 'rule' ? ['A', 'A', 'V'] : ['A', 'A', 'A', 'A', 'V', 'T']);
      const ways = this.ways(`letrec Ch^${cls}[X,S]; E in S0`, { ...term, env: rest });
      const way = ways[choices.weighted(ways.map((each) => each.get('Ch').env.length ** 3))];
      const [variable, body] = [this.binder(way.get('X').name), this.of(way.get('S').term, depth + 2)];
      env.push({ kind: 'chain', name: this.name('Ch', way.get('Ch')), cls, variable, body });
      rest = way.get('E').env;
    }
    const parts = Array.from({ length: choices.weighted([1, 5, 4, 0.3]) }, (): Binding[] => []);
    for (const binding of rest)
      if (parts.length > 0 && choices.chance(0.7)) choices.pick(parts).push(binding);
      else env.push({ ...binding, variable: this.binder(binding.variable), body: this.of(binding.body, depth + 2) });
    const variables = parts.map((part): EnvironmentItem => {
      const name = this.name('E', { sort: 'environment', env: part });
      if (part.length > 0 && choices.chance(0.4)) this.constraints.nonEmptyEnvironments.push(name);
      return { kind: 'environment', name };
    });
    for (const user of variables)
      for (const used of variables)
        if (user !== used && choices.chance(0.8))
          this.offer({ kind: 'environment', env: [user], context: { kind: 'letrec', env: [used], body: HOLE } });
    return { kind: 'letrec', env: shuffled([...env, ...variables], choices), body: this.of(term.body, depth + 2) };
  }
}
