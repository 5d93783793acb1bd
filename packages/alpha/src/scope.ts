/**
 * From literal instances of scoped rules to scoped expressions.
 * The first instance is taken with distinct binders in all its values, as each scoped instance can be. Then a name
 * tells its binder, and a meta-variable may mention just the binders that every rule allows at its place.
 * Copies are the exception: they share names, and the right side of a later instance may nest them. A meta-variable
 * that only this side has then lists a name once for each such binder, outermost first.
 */
import {
  boundVariable,
  capturedVariables,
  HEADS,
  letVariables,
  NONE,
  Scoped,
  type Atom,
  type EnvironmentItem,
  type Pattern,
  type ScopedRule,
  type Term,
  type Value,
} from '@lrsx/syntax';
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
    this.bound = situation.instances.map(({ rule, values }) =>
      values.map((value, slot) => (rule.slots[slot].binder ? this.boundBy(value) : NONE)),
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
      else if ('term' in value) this.visit(value.term, visible, declares);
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
    this.params.set(name, known ? known.filter((binder) => visible.includes(binder)) : visible);
  }

  private visit(part: Part, visible: readonly string[], declares: boolean): void {
    if (part.kind === 'hole') return;
    if (part.kind === 'apply') {
      for (const arg of part.args) this.visit(arg, visible, declares);
      return;
    }
    if (part.kind === 'variable') this.variables.push(part.name);
    if (part.kind !== 'letrec' && part.kind !== 'bind' && part.kind !== 'binding') this.restrict(part.name, visible);
    if (part.kind === 'meta' || part.kind === 'variable' || part.kind === 'environment') return;
    const names = this.bindersOf(part);
    if (declares) this.declare(names);
    const inner = names.length > 0 ? visible.concat(names) : visible;
    if (part.kind === 'letrec') for (const item of part.env) this.visit(item, inner, declares);
    this.visit(part.body, inner, declares);
  }

  private bindersOf(part: Part): readonly string[] {
    if (part.kind === 'letrec') return letVariables(part.env);
    if (part.kind === 'context') return this.heads.classes.get(part.cls).captures ? [part.name] : NONE;
    return part.kind === 'bind' ? [part.variable] : NONE;
  }

  /** One side of an instance, with distinct binders. */
  lift(instance: number, side: 'left' | 'right'): Scoped {
    return (this.lifted[2 * instance + Number(side === 'right')] ??= this.build(instance, side));
  }

  private build(instance: number, side: 'left' | 'right'): Scoped {
    this.taken = this.names.map(() => false);
    const { rule, values } = this.situation.instances[instance];
    const bound = this.bound[instance];
    /** By slot, the part of the scope that its binder made, and where that ends. */
    const made: (readonly [Visible, Visible])[] = [];
    const open = (slot: number): void => void (made[slot] = [this.enter(bound[slot], undefined), undefined]);
    const visibleTo = (slots: readonly number[]): Visible => {
      let visible: Visible;
      for (const slot of slots)
        for (let entry = made[slot][0]; entry && entry !== made[slot][1]; entry = entry.outer)
          visible = { name: entry.name, atom: entry.atom, outer: visible };
      return visible;
    };
    const atomOf = (slot: number): Atom => made[slot][0]?.atom ?? -1;

    const walk = (pattern: Pattern, into: Scoped[]): void => {
      const value = pattern.slot < 0 ? undefined : values[pattern.slot];
      const inside = (): Scoped[] => {
        const parts: Scoped[] = [];
        for (const part of pattern.parts) walk(part, parts);
        return parts;
      };
      if (pattern.kind === 'bind') open(pattern.variable);
      if (pattern.kind === 'letrec')
        for (const item of pattern.parts.slice(1))
          for (const slot of [item.variable, item.slot]) if (slot >= 0) open(slot);
      if (!value)
        return void into.push(
          new Scoped(pattern.head, pattern.variable < 0 ? NONE : [atomOf(pattern.variable)], NONE, inside()),
        );
      const slot = rule.slots[pattern.slot];
      if (value.sort === 'variable' && slot.binder) return void into.push(boundVariable(atomOf(pattern.slot)));
      const visible = visibleTo(slot.params);
      const fill = (atHole: Visible): Scoped => {
        if (value.sort === 'context') made[pattern.slot] = [atHole, visible];
        return inside()[0];
      };
      if (value.sort === 'variable') into.push(this.node({ kind: 'variable', name: value.name }, visible, fill));
      else if ('term' in value) into.push(this.node(value.term, visible, fill));
      else
        value.env.forEach((item, i) =>
          into.push(
            this.node(item, visible, fill, i === 0 && pattern.variable >= 0 ? atomOf(pattern.variable) : undefined),
          ),
        );
    };
    const root: Scoped[] = [];
    walk(rule[side].pattern, root);
    return root[0];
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

  private node(part: Part, visible: Visible, fill: (visible: Visible) => Scoped, first?: Atom): Scoped {
    const { heads } = this;
    switch (part.kind) {
      case 'hole':
        return fill(visible);
      case 'apply':
        return new Scoped(
          heads.get('apply', part.symbol),
          NONE,
          NONE,
          part.args.map((arg) => this.node(arg, visible, fill)),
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
          this.node(part.body, visible, fill),
        ]);
      case 'chain': {
        const binds = [first ?? lookUp(part.variable, visible), lookUp(part.name, visible)];
        const body = this.node(part.body, visible, fill);
        return new Scoped(heads.get(part.kind, part.name, part.cls), binds, this.uses(part.name, visible), [body]);
      }
      case 'letrec': {
        const inner = this.enter(letVariables(part.env), visible);
        const parts = [this.node(part.body, inner, fill)];
        for (const item of part.env) parts.push(this.node(item, inner, fill));
        return new Scoped(HEADS.letrec, NONE, NONE, parts);
      }
      case 'bind': {
        const inner = this.enter([part.variable], visible);
        return new Scoped(HEADS.bind, [lookUp(part.variable, inner)], NONE, [this.node(part.body, inner, fill)]);
      }
      case 'context': {
        const own = heads.get(part.kind, part.name, part.cls);
        const inner = own.cls?.captures ? this.enter([part.name], visible) : visible;
        const binds = inner === visible ? NONE : [lookUp(part.name, inner)];
        return new Scoped(own, binds, this.uses(part.name, visible), [this.node(part.body, inner, fill)]);
      }
    }
  }

  private uses(name: string, visible: Visible): readonly Atom[] {
    const binders = this.params.get(name) as readonly string[];
    const shadowing = (i: number): number => binders.filter((inner, j) => j > i && inner === binders[i]).length;
    return binders.map((binder, i) => lookUp(binder, visible, this.nested ? shadowing(i) : 0));
  }
}

/** The innermost binder of the name, beyond the first `skip` of them. */
function lookUp(name: string, visible: Visible, skip = 0): Atom {
  for (let entry = visible; entry; entry = entry.outer) if (entry.name === name && skip-- === 0) return entry.atom;
  throw new Error(`${name} is not in scope`);
}
