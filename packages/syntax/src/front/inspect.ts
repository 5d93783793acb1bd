/** Checks terms that were made in code, and infers their signature. It takes any value, and never recurses. */
import type { ArgumentType, FunctionSymbol } from '../calculus.js';
import { asSubstitution, SUBSTITUTION } from '../extensions.js';
import { tokenize } from '../read/tokens.js';
import type { Sort } from '../substitution.js';
import { isMetaName, LAMBDA, VAR, type Constraints, type EnvironmentItem, type Term } from '../term.js';
import type { Occurrence } from '../variables.js';
import { termsOf } from './constraints.js';
import { refuse } from './result.js';

/** The levels of a term that is made in code. Recursive functions have the stack for that. */
export const MAX_DEPTH = 1000;

/** A term whose parts are shared counts as the tree that it stands for. */
export const MAX_NODES = 5_000_000;

/** What may stand at a place. */
type Place = 'expression' | 'argument' | 'body' | 'item';

const KINDS: Readonly<Record<Place, readonly unknown[]>> = {
  expression: ['apply', 'meta', 'context', 'letrec', 'hole'],
  body: ['apply', 'meta', 'context', 'letrec', 'hole', 'bind'],
  argument: ['apply', 'meta', 'context', 'letrec', 'hole', 'bind', 'variable'],
  item: ['binding', 'environment', 'chain'],
};

function typeOf(arg: Term): ArgumentType {
  let binders = 0;
  for (let part = arg; part?.kind === 'bind' && binders <= MAX_DEPTH; part = part.body) binders++;
  return arg?.kind === 'variable' ? 'variable' : binders;
}

const usage = ({ name, args }: FunctionSymbol): string =>
  [name, ...args.map((type) => (type === 'variable' ? 'x' : `${'x.'.repeat(type)}s`))].join(' ');

function listOf<Item>(items: readonly Item[], what: string): readonly Item[] {
  return Array.isArray(items) ? items : refuse('malformed-term', `${what} must be an array`);
}

/** The symbols of all terms of one call. Each method refuses the first fault that it meets. */
export class Inspection {
  readonly symbols = new Map<string, FunctionSymbol>();
  /** The symbols that occur outside of constraints, and `letrec` if it does. */
  readonly used = new Set<string>();
  private nodes = 0;

  /** With `lenient`, names may be any strings, and terms as deep as the stack might allow. */
  constructor(
    known: readonly FunctionSymbol[],
    private readonly lenient = false,
  ) {
    const builtIn: FunctionSymbol[] = [
      { name: LAMBDA, args: [1] },
      { name: VAR, args: ['variable'] },
    ];
    for (const symbol of [...builtIn, ...known]) this.symbols.set(symbol.name, symbol);
  }

  /** Adds the variables and meta-variables of `root` to `names`, and gives the number of its holes. */
  term(root: Term, names: Map<string, Occurrence>, inConstraint = false): number {
    const maxDepth = this.lenient ? 10 * MAX_DEPTH : MAX_DEPTH;
    const todo: (readonly [Term | EnvironmentItem, Place, number])[] = [[root, 'expression', 1]];
    let holes = 0;
    for (let next; (next = todo.pop());) {
      const [part, place, depth] = next;
      if (depth > maxDepth) refuse('limit-nesting', `a term may be nested at most ${maxDepth} deep`);
      if (++this.nodes > MAX_NODES) refuse('limit-size', `the terms may have at most ${MAX_NODES} nodes`);
      if (!KINDS[place].includes(part?.kind)) this.misplaced(part, place);
      const visit = (parts: readonly (Term | EnvironmentItem)[], as: Place): void => {
        for (let i = parts.length - 1; i >= 0; i--) todo.push([parts[i], as, depth + 1]);
      };
      if (part.kind === 'bind' || part.kind === 'binding' || part.kind === 'chain')
        this.name(names, part.variable, 'variable');
      if (part.kind === 'hole') holes++;
      else if (part.kind === 'apply') {
        visit(listOf(part.args, 'the arguments of a symbol'), 'argument');
        this.symbol(part, inConstraint);
      } else if (part.kind === 'meta') this.name(names, part.name, 'expression', part.cls);
      else if (part.kind === 'variable' || part.kind === 'environment') this.name(names, part.name, part.kind);
      else {
        if (part.kind === 'context' || part.kind === 'chain') this.name(names, part.name, part.kind, String(part.cls));
        if (part.kind === 'letrec') visit(listOf(part.env, 'the bindings of a letrec'), 'item');
        if (part.kind === 'letrec' && !inConstraint) this.used.add('letrec');
        if (part.kind === 'chain' && !inConstraint) this.used.add(VAR);
        visit([part.body], part.kind === 'bind' ? 'body' : 'expression');
      }
    }
    return holes;
  }

  /** The same for constraints, which bring no meta-variable of their own. */
  constraints(constraints: Constraints, names: Map<string, Occurrence>): void {
    let terms: Term[];
    try {
      terms = termsOf(constraints);
      for (const sort of ['context', 'environment'] as const)
        for (const name of constraints[sort === 'context' ? 'nonEmptyContexts' : 'nonEmptyEnvironments'])
          if (!this.lenient && names.get(name)?.sort !== sort)
            refuse('stray-constraint', `${name} occurs in a constraint, but is no ${sort} variable of the terms`);
    } catch (error) {
      if ((error as Error).name !== 'TypeError') throw error;
      refuse('malformed-constraints', 'constraints are text, or an object like NO_CONSTRAINTS');
    }
    for (const term of terms) {
      const own = new Map<string, Occurrence>();
      this.term(term, own, true);
      for (const { name, sort } of own.values())
        if (!this.lenient && isMetaName(name) && names.get(name)?.sort !== sort)
          refuse('stray-constraint', `${name} occurs in a constraint, but is no ${sort} variable of the terms`);
    }
  }

  private misplaced(part: unknown, place: Place): never {
    const { kind, name, variable } = Object(part) as Record<string, unknown>;
    if (place !== 'item' && kind === 'variable')
      refuse('two-sorts', `the variable ${name} stands where an expression belongs`, `write var ${name}`);
    if (place !== 'item' && kind === 'bind')
      refuse('misplaced-binder', `the binder ${variable}. can stand only in an argument of a symbol`);
    const found =
      typeof kind === 'string' ? `a node of kind ${kind}` : part === null ? 'null' : `a value of type ${typeof part}`;
    refuse('malformed-term', `${found} stands where ${place === 'item' ? 'a binding' : 'a term'} belongs`);
  }

  /** The kind of the one token that the name is. What is not one would not read back. */
  private spelling(name: unknown): string {
    if (typeof name !== 'string') refuse('malformed-term', `a name must be a string, and not ${typeof name}`);
    const tokens = tokenize(name);
    return tokens.length === 1 && tokens[0].text === name ? tokens[0].kind : 'invalid';
  }

  private name(names: Map<string, Occurrence>, name: string, sort: Sort, cls?: string): void {
    const first = names.get(name);
    if (first && first.sort !== sort) refuse('two-sorts', `${name} is used as two sorts: ${first.sort} and ${sort}`);
    if (first && first.cls !== cls)
      refuse('two-classes', `${name} is used with the classes ${first.cls ?? '_'} and ${cls ?? '_'}`);
    if (first) return;
    const kind = this.spelling(name);
    if (!this.lenient && kind !== 'meta' && (kind !== 'name' || sort !== 'variable'))
      refuse(
        'bad-name',
        `${JSON.stringify(name)} cannot name a ${sort === 'variable' ? 'variable' : 'meta-variable'}`,
        'a name is one word, and that of a meta-variable starts with an upper-case letter',
      );
    names.set(name, { name, sort, cls });
  }

  private symbol(term: Term & { kind: 'apply' }, inConstraint: boolean): void {
    const { symbol, args } = term;
    if (symbol === SUBSTITUTION) {
      const types = args.map(typeOf);
      if (args.length < 2 || types.some((type, i) => type !== (i === 0 ? args.length - 1 : 0)) || !asSubstitution(term))
        refuse('malformed-term', 'a substitution has one binder for each of its terms');
      return;
    }
    if (!inConstraint) this.used.add(symbol);
    const known = this.symbols.get(symbol);
    if (known?.args.length === args.length && args.every((arg, i) => typeOf(arg) === known.args[i])) return;
    const here = { name: symbol, args: args.map(typeOf) };
    if (known)
      refuse(
        known.args.length === args.length ? 'argument-type' : 'arity',
        `${symbol} is used as ${usage(known)} and as ${usage(here)}`,
      );
    if (!['name', 'number'].includes(this.spelling(symbol)) && !this.lenient)
      refuse(
        'bad-name',
        `${JSON.stringify(symbol)} cannot name a symbol`,
        'a symbol is one word in lower case, or a number',
      );
    this.symbols.set(symbol, here);
  }
}
