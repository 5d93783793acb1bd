/** Unknowns: the parts of a program that are left open until evaluation looks at them. */
import { someNode } from '@lrsx/evaluate/internal';
import { asSubstitution, type Binding, type Letrec, type Meta, type Term } from '@lrsx/syntax';
import { LETREC_FORM, unbound, type Form, type Sort, type Sorts } from './sorts.js';
import { fillUnknowns } from './values.js';

/** What an unknown is a part of: a meta-variable of the rule, the enclosing context, or an operand that the search made. */
export type Origin = 'rule' | 'context' | 'operand';

/** Any expression of a sort whose free variables are among `scope`. */
export interface Unknown extends Meta {
  readonly scope: readonly string[];
  /** What the rule and the grammar of programs ask of it. */
  readonly sort: Sort;
  /** What it is taken to be when evaluation comes to it. A variable will do too, if that is replaced by such a term. */
  readonly seen: Sort;
  readonly origin: Origin;
}

/** A meta-variable of a program as an unknown. Without these fields it is a constant that no rule knows. */
export const asUnknown = (term: Term): Unknown | undefined => ('seen' in term ? (term as Unknown) : undefined);

/** All unknowns have their fields in this order. */
export const unknown = (name: string, scope: readonly string[], sort: Sort, seen: Sort, origin: Origin): Unknown => ({
  kind: 'meta',
  name,
  scope,
  sort,
  seen,
  origin,
});

/** The unknowns of these terms, each once. */
export function unknownsOf(terms: readonly Term[]): Unknown[] {
  const found = new Map<string, Unknown>();
  for (const term of terms) someNode(term, (node) => node.kind === 'meta' && !found.set(node.name, node as Unknown));
  return [...found.values()];
}

/** Unknowns with narrower sorts, by their names. */
export type Narrowed = ReadonlyMap<string, Unknown>;

/** Nothing is narrowed. */
export const AS_IT_IS: readonly Narrowed[] = [new Map()];

/** Narrows the sorts of unknowns until a term is in a class. */
export class Fitter {
  /** Whether some ways were left out, because there were more than `most`. */
  cut = false;

  /** `field` says what is narrowed: `sort` implies `seen`. */
  constructor(
    private readonly sorts: Sorts,
    private readonly field: 'sort' | 'seen',
    private readonly most = 4,
  ) {}

  /** The extensions of `ways` under which `term` is in the class. Substitutions and context variables fit everywhere. */
  fit(term: Term, cls: number, ways: readonly Narrowed[] = AS_IT_IS): readonly Narrowed[] {
    const { sorts } = this;
    if (ways.length === 0 || sorts.holdsAll(cls)) return ways;
    if (term.kind === 'meta') return ways.flatMap((way) => this.narrow(term as Unknown, cls, way));
    if (term.kind === 'letrec')
      return this.either(sorts.formsOf(cls, LETREC_FORM), (form) => this.fitLetrec(term, form, ways));
    if (term.kind !== 'apply' || asSubstitution(term)) return ways;
    if (term.args.length === 0) return sorts.admits(cls, term.symbol) ? ways : [];
    return this.either(sorts.formsOf(cls, term.symbol), ({ args }) =>
      term.args.reduce((so, arg, index) => this.fit(unbound(arg), args[index], so), ways),
    );
  }

  /** The versions of `term` that are in the sort. */
  fitted(term: Term, { classes }: Sort): Term[] {
    const ways = classes.reduce((so, cls) => this.fit(term, cls, so), AS_IT_IS);
    return ways.map((way) => (way.size === 0 ? term : fillUnknowns(term, (name) => way.get(name))));
  }

  private narrow(given: Unknown, cls: number, way: Narrowed): Narrowed[] {
    const { sorts, field } = this;
    const { name, scope, sort, seen, origin } = way.get(given.name) ?? given;
    if (sorts.within(field === 'sort' ? sort : seen, cls)) return [way];
    const own = field === 'sort' ? sorts.meet(sort, cls) : sort;
    const next = unknown(name, sorts.isGround(own) ? [] : scope, own, sorts.meet(seen, cls), origin);
    return sorts.mayHaveMembers(next.seen) ? [new Map(way).set(name, next)] : [];
  }

  private either<Option>(
    options: readonly Option[],
    fit: (option: Option) => readonly Narrowed[],
  ): readonly Narrowed[] {
    if (options.length === 1) return fit(options[0]);
    const all = [...new Set(options.flatMap(fit))];
    this.cut ||= all.length > this.most;
    return all.slice(0, this.most);
  }

  private fitLetrec({ env, body }: Letrec, { args, further }: Form, ways: readonly Narrowed[]): readonly Narrowed[] {
    const bindings = env.filter((item): item is Binding => item.kind === 'binding');
    const open = bindings.length < env.length;
    const assign = (index: number, wanted: readonly number[], so: readonly Narrowed[]): readonly Narrowed[] => {
      if (so.length === 0 || index === bindings.length) return open || wanted.length === 0 ? so : [];
      const classes = [...new Set([...wanted, ...further])];
      return this.either(classes, (cls) => {
        const rest = wanted.includes(cls) ? wanted.toSpliced(wanted.indexOf(cls), 1) : wanted;
        return assign(index + 1, rest, this.fit(bindings[index].body, cls, so));
      });
    };
    return assign(0, args.slice(0, -1), this.fit(body, args.at(-1)!, ways));
  }
}
