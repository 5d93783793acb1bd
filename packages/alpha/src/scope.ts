/**
 * From literal instances of scoped rules to scoped expressions.
 * The first instance is taken with distinct binders in all its values, as each scoped instance can be. Then a name
 * tells its binder, and a meta-variable may mention just the binders that every rule allows at its place.
 * Copies are the exception: they share names, and the right side of a later instance may nest them. A meta-variable
 * that only this side has then lists a name once for each such binder, outermost first.
 */
import type { EnvironmentItem, Term, Value } from '@lrsx/syntax';
import {
  boundVariable,
  capturedVariables,
  HEADS,
  letVariables,
  mapped,
  NONE,
  Scoped,
  type Atom,
  type Pattern,
  type ScopedRule,
} from '@lrsx/syntax/internal';
import type { Heads } from './heads.js';

/** A rule with a literal value for each slot. */
export interface Instance {
  readonly rule: ScopedRule;
  readonly values: readonly Value[];
}

/** Instances with one left side, and what is known of the meta-variables in their values. */
export interface Situation {
  readonly instances: readonly Instance[];
  /** Environment variables that are not empty. */
  readonly nonEmpty: readonly string[];
}

type Part = Term | EnvironmentItem;

/** Names in scope with their atoms, innermost first. */
type Visible = { readonly name: string; readonly atom: Atom; readonly outer: Visible } | undefined;

/** An instance while one of its sides is lifted. */
interface Lifting extends Instance {
  readonly bound: readonly (readonly string[])[];
  /** By slot, the part of the scope that its binder made. That ends where `below` starts. */
  readonly made: Visible[];
  readonly below: Visible[];
}

function includesAll(names: readonly string[], wanted: readonly string[]): boolean {
  for (const name of wanted) if (!names.includes(name)) return false;
  return true;
}

/** The scoped reading of one situation. */
export class Scope {
  /** The names of the atoms. Copies get atoms beyond these. */
  readonly names: string[] = [];
  /** For each meta-variable and variable that is used, the binders that it may mention. */
  private readonly params = new Map<string, readonly string[]>();
  private readonly variables: string[] = [];
  /** By instance and slot, the names that the value binds for the rest of the rule. */
  private readonly bound: (readonly string[])[][];
  private readonly lifted: (Scoped | undefined)[] = [undefined, undefined, undefined, undefined];
  private clash = false;
  /** Whether some list of `params` has a name twice. */
  private nested = false;
  private taken: boolean[] = [];

  private constructor(
    private readonly heads: Heads,
    private readonly situation: Situation,
  ) {
    this.bound = mapped(situation.instances, ({ rule, values }) =>
      mapped(values, (value, slot) => (rule.slots[slot].binder ? this.boundBy(value) : NONE)),
    );
  }

  /** Undefined if the situation has no instance with distinct binders. */
  static of(heads: Heads, situation: Situation): Scope | undefined {
    const scope = new Scope(heads, situation);
    situation.instances.forEach((instance, i) => scope.survey(instance, scope.bound[i], i === 0));
    const escapes = (name: string): boolean => scope.names.includes(name) && !scope.params.get(name)?.includes(name);
    return scope.clash || scope.variables.some(escapes) ? undefined : scope;
  }

  private boundBy(value: Value): readonly string[] {
    if (value.sort === 'variable') return [value.name];
    if ('term' in value) return capturedVariables(value.term, (cls) => this.heads.classes.get(cls).captures) ?? [];
    return letVariables(value.env).slice(value.sort === 'chain' ? 1 : 0);
  }

  /** The first instance declares all binders. A later one adds those of its right side, and its constraints. */
  private survey({ rule, values }: Instance, bound: readonly (readonly string[])[], first: boolean): void {
    rule.slots.forEach(({ sort, binder, params, forbidden }, slot) => {
      const value = values[slot];
      const declares = first || rule.left.counts[slot] === 0;
      if (sort === 'variable' && binder) return declares ? this.declare(bound[slot]) : undefined;
      if (!declares && sort !== 'variable' && forbidden.length === 0) return;
      const visible: string[] = [];
      for (const param of params) for (const name of bound[param]) visible.push(name);
      if (declares && !first && new Set(visible).size < visible.length) this.nested = true;
      if (value.sort === 'variable') this.visit({ kind: 'variable', name: value.name }, visible, declares);
      else if (value.sort === 'expression' || value.sort === 'context') this.visit(value.term, visible, declares);
      else {
        if (declares) this.declare(bound[slot]);
        for (const item of value.env) this.visit(item, visible, declares);
      }
    });
  }

  private declare(names: readonly string[]): void {
    for (const name of names) {
      if (this.names.includes(name)) this.clash = true;
      this.names.push(name);
    }
  }

  private restrict(name: string, visible: readonly string[]): void {
    const known = this.params.get(name);
    if (!known) this.params.set(name, visible);
    else if (!includesAll(visible, known))
      this.params.set(
        name,
        known.filter((binder) => visible.includes(binder)),
      );
  }

  private visit(part: Part, visible: readonly string[], declares: boolean): void {
    switch (part.kind) {
      case 'hole':
        return;
      case 'apply':
        for (const arg of part.args) this.visit(arg, visible, declares);
        return;
      case 'variable':
        this.variables.push(part.name);
        return this.restrict(part.name, visible);
      case 'meta':
      case 'environment':
        return this.restrict(part.name, visible);
      case 'binding':
        return this.visit(part.body, visible, declares);
      case 'bind':
        return this.visit(part.body, this.under([part.variable], visible, declares), declares);
      case 'chain':
        this.restrict(part.name, visible);
        return this.visit(part.body, visible, declares);
      case 'context': {
        this.restrict(part.name, visible);
        const { captures } = this.heads.classes.get(part.cls);
        return this.visit(part.body, captures ? this.under([part.name], visible, declares) : visible, declares);
      }
      case 'letrec': {
        const inner = this.under(letVariables(part.env), visible, declares);
        for (const item of part.env) this.visit(item, inner, declares);
        return this.visit(part.body, inner, declares);
      }
    }
  }

  private under(names: readonly string[], visible: readonly string[], declares: boolean): readonly string[] {
    if (declares) this.declare(names);
    const inner = visible.slice();
    for (const name of names) inner.push(name);
    return inner;
  }

  /** One side of an instance, with distinct binders. */
  lift(instance: number, side: 'left' | 'right'): Scoped {
    return (this.lifted[2 * instance + Number(side === 'right')] ??= this.build(instance, side));
  }

  private build(instance: number, side: 'left' | 'right'): Scoped {
    this.taken = mapped(this.names, () => false);
    const { rule, values } = this.situation.instances[instance];
    const none = (): Visible[] => mapped(values, () => undefined);
    const root: Scoped[] = [];
    this.walk({ rule, values, bound: this.bound[instance], made: none(), below: none() }, rule[side].pattern, root);
    return root[0];
  }

  private walk(side: Lifting, pattern: Pattern, into: Scoped[]): void {
    const { made, bound } = side;
    const { kind, slot, variable, parts } = pattern;
    if (kind === 'bind') made[variable] = this.enter(bound[variable], undefined);
    for (let i = 1; kind === 'letrec' && i < parts.length; i++) {
      const item = parts[i];
      if (item.variable >= 0) made[item.variable] = this.enter(bound[item.variable], undefined);
      if (item.slot >= 0) made[item.slot] = this.enter(bound[item.slot], undefined);
    }
    const atom = variable < 0 ? undefined : (made[variable]?.atom ?? -1);
    if (slot < 0) {
      const inside: Scoped[] = [];
      for (const part of parts) this.walk(side, part, inside);
      return void into.push(new Scoped(pattern.head, atom === undefined ? NONE : [atom], NONE, inside));
    }
    const value = side.values[slot];
    const { binder, params } = side.rule.slots[slot];
    if (value.sort === 'variable' && binder) return void into.push(boundVariable(made[slot]?.atom ?? -1));
    let visible: Visible;
    for (const param of params)
      for (let entry = made[param]; entry && entry !== side.below[param]; entry = entry.outer)
        visible = { name: entry.name, atom: entry.atom, outer: visible };
    if (kind === 'context') side.below[slot] = visible;
    if (value.sort === 'variable') into.push(this.node({ kind: 'variable', name: value.name }, visible, side, pattern));
    else if (value.sort === 'expression' || value.sort === 'context')
      into.push(this.node(value.term, visible, side, pattern));
    else
      for (let i = 0; i < value.env.length; i++)
        into.push(this.node(value.env[i], visible, side, pattern, i === 0 ? atom : undefined));
  }

  /** What stands in the hole of the value of `owner`. */
  private fill(visible: Visible, side: Lifting, owner: Pattern): Scoped {
    if (owner.kind === 'context') side.made[owner.slot] = visible;
    const inside: Scoped[] = [];
    this.walk(side, owner.parts[0], inside);
    return inside[0];
  }

  /** The first binder of a name gets the atom of that name, each copy a new one. */
  private enter(names: readonly string[], outer: Visible): Visible {
    for (const name of names) {
      let atom = this.names.indexOf(name);
      if (this.taken[atom]) atom = this.taken.length;
      this.taken[atom] = true;
      outer = { name, atom, outer };
    }
    return outer;
  }

  private node(part: Part, visible: Visible, side: Lifting, owner: Pattern, first?: Atom): Scoped {
    const { heads } = this;
    switch (part.kind) {
      case 'hole':
        return this.fill(visible, side, owner);
      case 'apply':
        return new Scoped(
          heads.get('apply', part.symbol),
          NONE,
          NONE,
          mapped(part.args, (arg) => this.node(arg, visible, side, owner)),
        );
      case 'variable':
        if (this.names.includes(part.name)) return boundVariable(lookUp(part.name, visible));
        return new Scoped(heads.get('variable', part.name), NONE, this.uses(part.name, visible), NONE);
      case 'meta':
        return new Scoped(heads.get('meta', part.name), NONE, this.uses(part.name, visible), NONE);
      case 'environment': {
        const own = heads.get(part.kind, part.name, undefined, this.situation.nonEmpty.includes(part.name));
        return new Scoped(own, [lookUp(part.name, visible)], this.uses(part.name, visible), NONE);
      }
      case 'binding':
        return new Scoped(HEADS.binding, [first ?? lookUp(part.variable, visible)], NONE, [
          this.node(part.body, visible, side, owner),
        ]);
      case 'chain': {
        const binds = [first ?? lookUp(part.variable, visible), lookUp(part.name, visible)];
        const body = this.node(part.body, visible, side, owner);
        return new Scoped(heads.get(part.kind, part.name, part.cls), binds, this.uses(part.name, visible), [body]);
      }
      case 'letrec': {
        const inner = this.enter(letVariables(part.env), visible);
        const parts = [this.node(part.body, inner, side, owner)];
        for (const item of part.env) parts.push(this.node(item, inner, side, owner));
        return new Scoped(HEADS.letrec, NONE, NONE, parts);
      }
      case 'bind': {
        const inner = this.enter([part.variable], visible);
        return new Scoped(HEADS.bind, [lookUp(part.variable, inner)], NONE, [this.node(part.body, inner, side, owner)]);
      }
      case 'context': {
        const own = heads.get(part.kind, part.name, part.cls);
        const inner = own.cls?.captures ? this.enter([part.name], visible) : visible;
        const binds = inner === visible ? NONE : [lookUp(part.name, inner)];
        return new Scoped(own, binds, this.uses(part.name, visible), [this.node(part.body, inner, side, owner)]);
      }
    }
  }

  private uses(name: string, visible: Visible): readonly Atom[] {
    const binders = this.params.get(name) as readonly string[];
    const atoms: Atom[] = [];
    for (let i = 0; i < binders.length; i++) {
      let shadowing = 0;
      for (let j = i + 1; this.nested && j < binders.length; j++) if (binders[j] === binders[i]) shadowing++;
      atoms.push(lookUp(binders[i], visible, shadowing));
    }
    return atoms;
  }
}

/** The innermost binder of the name, beyond the first `skip` of them. */
function lookUp(name: string, visible: Visible, skip = 0): Atom {
  for (let entry = visible; entry; entry = entry.outer) if (entry.name === name && skip-- === 0) return entry.atom;
  throw new Error(`${name} is not in scope`);
}
