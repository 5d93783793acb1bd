/**
 * Turns the nodes of one clause into terms. If it logs no error, the terms are well typed, and each meta-variable has
 * one sort and at most one class throughout the clause.
 */
import type { ArgumentType } from '../calculus.js';
import { integerTerm, substitutionTerm } from '../extensions.js';
import type { Sort } from '../substitution.js';
import { HOLE, VAR, type Environment, type EnvironmentItem, type Term } from '../term.js';
import { ANY_CLASS, VARIABLE_CHAIN_CLASS } from './class-names.js';
import { orderOf, type TypedSymbol } from './infer.js';
import { integerOf } from './integers.js';
import type { Language } from './language.js';
import { counted, lineOf, type Located, type Log } from './log.js';
import type { Item, Node } from './surface.js';

/** An occurrence of a meta-variable, or of a concrete variable. */
export interface Use {
  readonly at: Located;
  readonly sort: Sort;
  readonly cls?: string;
  /** For a chain, the environment that it stands in. */
  readonly among?: readonly Item[];
}

/** What a part of a clause holds, in the order of the text. */
export interface Contents {
  readonly uses: Use[];
  readonly holes: Located[];
  /** Each symbol and `letrec` with its first occurrence. */
  readonly symbols: Map<string, Located>;
  /** Each `letrec`. */
  readonly letrecs: (Node & { readonly kind: 'letrec' })[];
  readonly substitutions: { readonly at: Located; readonly term: Term }[];
}

/** A term with what it holds. */
export interface Checked extends Contents {
  readonly term: Term;
}

/** Each sort with its article. */
export const SORT_NAMES: Readonly<Record<Sort, string>> = {
  variable: 'a variable',
  expression: 'an expression',
  context: 'a context',
  environment: 'an environment',
  chain: 'a chain',
};

const noContents = (): Contents => ({ uses: [], holes: [], symbols: new Map(), letrecs: [], substitutions: [] });

const typeName = (type: ArgumentType): string =>
  type === 'variable' ? 'a variable' : type === 0 ? 'an expression' : `an expression under ${counted(type, 'binder')}`;

/** Reports the substitutions in a part of a clause that is not a right side. */
export function refuseSubstitutions(log: Log, { substitutions }: Contents, where: string): void {
  for (const { at } of substitutions)
    log.error(
      'misplaced-substitution',
      at,
      `a substitution cannot stand ${where}: it is carried out, never matched`,
      'it stands only on the right side of a rule',
    );
}

/** The meta-variables of one clause. */
export class Scope {
  private readonly first = new Map<string, Use>();
  private readonly clashes = new Set<string>();
  private contents = noContents();
  private holesAllowed = false;
  /** Whether a name on its own may be of a context class that only an importer defines. */
  private borrows = false;

  constructor(
    readonly language: Language,
    private readonly inProduction = false,
  ) {}

  /** Checks a term that may hold holes. The caller counts them. */
  context(node: Node): Checked {
    this.borrows = this.language.classes.mayBorrow(node);
    return this.check(node, true);
  }

  /** Checks a term that may hold no hole. */
  expression(node: Node): Checked {
    return this.check(node, false);
  }

  /** Checks what a constraint speaks of. It may hold holes, but a name is a context only if it is known to be one. */
  subject(node: Node): Checked {
    this.borrows = false;
    return this.check(node, true);
  }

  /** The same for bindings. */
  bindings(items: readonly Item[]): Contents & { readonly env: Environment } {
    this.contents = noContents();
    [this.holesAllowed, this.borrows] = [true, false];
    return { env: this.environment(items), ...this.contents };
  }

  /** Checks a name on its own. */
  name(use: Use): Contents {
    this.contents = noContents();
    this.use(use);
    return this.contents;
  }

  /** The first occurrence of a name in the clause. */
  firstUse(name: string): Use | undefined {
    return this.first.get(name);
  }

  /** Reports unless `holes` is one plain hole. `what` starts at `at`. */
  requireOneHole(holes: readonly Located[], at: Located, what: string): void {
    const { log } = this.language;
    const numbered = holes.find((hole) => /^\[\.\d/.test(hole.text));
    const named = holes.find((hole) => hole.kind === 'meta');
    if (numbered)
      log.error('numbered-hole', numbered, 'only the entries of a fork table number their holes', 'write [.]');
    else if (holes.length === 0)
      log.error(
        'no-hole',
        at,
        `${what} is a context, but has no hole`,
        'put [.] or the name of a class where the hole is',
      );
    else if (holes.length > 1) {
      const suggestion = named && 'the name of a class stands for a context, so it holds a hole';
      log.error('several-holes', holes[1], `${what} is a context, but has ${holes.length} holes`, suggestion);
    }
  }

  private check(node: Node, holesAllowed: boolean): Checked {
    this.contents = noContents();
    this.holesAllowed = holesAllowed;
    return { term: this.term(node), ...this.contents };
  }

  private use(use: Use): string {
    const { at, sort, cls } = use;
    const first = this.first.get(at.text) ?? use;
    this.first.set(at.text, first);
    const sameClass = first.cls === cls || (sort !== 'expression' && (!cls || !first.cls));
    if (first.sort === sort && sameClass) this.contents.uses.push(use);
    else if (!this.clashes.has(at.text)) {
      this.clashes.add(at.text);
      this.reportClash(first, use);
    }
    return at.text;
  }

  private reportClash(first: Use, { at, sort, cls }: Use): void {
    const { log } = this.language;
    if (first.sort === sort && !(first.cls && cls))
      return log.error('two-classes', at, `${at.text} is used with the class ${first.cls ?? cls} and with none`);
    if (first.sort === sort)
      return log.error('two-classes', at, `${at.text} is used with the classes ${first.cls} and ${cls}`);
    const suggestions: Partial<Record<string, string>> = {
      'expression variable': `as an expression, write var ${at.text}`,
      'context environment': `a non-empty ${first.sort} is ${at.text} /= ${first.sort === 'context' ? '[.]' : '{}'}`,
      'chain environment': 'a chain always has a binding, and is written with its class and both ends',
    };
    const message = `${at.text} is used as ${SORT_NAMES[first.sort]} and as ${SORT_NAMES[sort]}`;
    log.error('two-sorts', at, message, suggestions[[first.sort, sort].sort().join(' ')] ?? 'rename one of the two');
  }

  private variable(at: Located): string {
    return this.use({ at, sort: 'variable' });
  }

  private mention(name: string, at: Located): void {
    if (!this.contents.symbols.has(name)) this.contents.symbols.set(name, at);
  }

  private term(node: Node): Term {
    const { at } = node;
    switch (node.kind) {
      case 'hole':
        return this.hole(at);
      case 'name':
        return at.kind === 'meta' ? this.metaVariable(at) : this.application({ kind: 'apply', at, args: [] });
      case 'classed':
        if (node.cls.text === ANY_CLASS) return this.member(at, undefined);
        if (this.language.classes.isTermClass(node.cls.text)) return this.member(at, node.cls.text);
        return this.term({ kind: 'context', at, cls: node.cls, body: { kind: 'hole', at: { ...at, text: '[.]' } } });
      case 'substitution':
        return this.substitution(node);
      case 'apply':
        return this.application(node);
      case 'context': {
        const told = this.language.classes.classOf(at);
        if (node.body.at.text === '_' && !node.cls && (told === undefined || this.language.classes.isTermClass(told))) {
          this.language.log.error('notation', node.body.at, '[_] is not the hole of a context', 'write [.]');
          this.contents.holes.push(node.body.at);
          return HOLE;
        }
        const cls = this.classOf(at, node.cls);
        return { kind: 'context', name: this.use({ at, sort: 'context', cls }), cls, body: this.term(node.body) };
      }
      case 'letrec':
        this.mention('letrec', at);
        this.contents.letrecs.push(node);
        return { kind: 'letrec', env: this.environment(node.env), body: this.term(node.body) };
      case 'bind':
        this.language.log.error(
          'misplaced-binder',
          at,
          `the binder ${at.text}. can stand only in an argument of a symbol`,
          `an abstraction is \\${at.text}.…`,
        );
        return this.binders(node);
    }
  }

  private hole(at: Located): Term {
    if (!this.holesAllowed)
      this.language.log.error('unexpected-hole', at, 'this is an expression, so it cannot hold a hole');
    this.contents.holes.push(at);
    return at.text === '[.1]' ? { kind: 'hole', index: 1 } : at.text === '[.2]' ? { kind: 'hole', index: 2 } : HOLE;
  }

  private classOf(at: Located, written?: Located): string {
    if (this.inProduction && written?.text.includes('&'))
      this.language.log.error('derived-class', written, `a production cannot name the derived class ${written.text}`);
    if (written) return this.language.useClass(written);
    const first = this.first.get(at.text);
    if (first?.sort === 'context' && first.cls) return first.cls;
    const cls = this.language.classes.classOf(at);
    if (cls) return this.language.useClass(at, cls);
    const stem = at.text.replace(/[\d']+$/, '');
    this.language.unknownClass(at, stem);
    return stem;
  }

  /** An upper-case name on its own is an expression variable, unless it names a context variable. */
  private metaVariable(at: Located): Term {
    const { classes } = this.language;
    const first = this.first.get(at.text);
    const cls = this.holesAllowed && this.borrows ? classes.classOf(at) : classes.ownClassOf(at);
    const ofContexts = cls !== undefined && !classes.isTermClass(cls);
    if (this.holesAllowed && (first ? first.sort === 'context' : ofContexts))
      return this.term({ kind: 'context', at, body: { kind: 'hole', at } });
    if (first) return this.member(at, first.sort === 'expression' ? first.cls : undefined);
    if (ofContexts) this.language.lookalikes.push(at);
    return this.member(at, ofContexts ? undefined : cls);
  }

  private member(at: Located, cls: string | undefined): Term {
    return { kind: 'meta', name: this.use({ at, sort: 'expression', cls }), ...(cls !== undefined && { cls }) };
  }

  private substitution(node: Node & { readonly kind: 'substitution' }): Term {
    const body = this.term(node.body);
    const entries = node.entries.map(({ variable, term }, i) => {
      if (node.entries.slice(0, i).some((earlier) => earlier.variable.text === variable.text))
        this.language.log.error(
          'repeated-substitution',
          variable,
          `this substitution replaces ${variable.text} twice`,
          'its variables are replaced at once, so they must differ',
        );
      return { variable: this.variable(variable), term: this.term(term) };
    });
    // What a substitution replaces is `var X`.
    this.mention(VAR, node.at);
    const term = substitutionTerm({ body, entries });
    this.contents.substitutions.push({ at: node.at, term });
    return term;
  }

  private application({ at, args, strict }: Node & { readonly kind: 'apply' }): Term {
    const { log, symbols } = this.language;
    const integer = at.kind === 'number' ? integerOf(this.language, at) : undefined;
    if (integer !== undefined) {
      if (args.length > 0) log.error('arity', at, `${at.text} is an integer and takes no arguments`);
      for (const arg of args) this.binders(arg);
      return integerTerm(integer);
    }
    const symbol = symbols.get(at.text);
    // A variable in scope does not make a new symbol, as it would in `\f.f S`.
    if (!symbol || (this.first.has(at.text) && (symbol.at === at || args.length !== symbol.args.length))) {
      log.error(
        'two-sorts',
        at,
        `${at.text} is used as a variable and as an expression`,
        `as an expression, write var ${at.text}`,
      );
      return { kind: 'apply', symbol: at.text, args: args.map((arg) => this.binders(arg)) };
    }
    this.mention(at.text, at);
    if (args.length !== symbol.args.length) {
      this.reportArity(at, symbol, args, strict?.length === 0);
      // The arguments are still visited, so that their meta-variables do not look absent. Other bare names may be
      // symbols that lack their parentheses, or the variables of those.
      const visited = args
        .filter(
          (arg) =>
            arg.kind !== 'name' ||
            (arg.at.kind === 'meta' && !this.first.has(arg.at.text)) ||
            this.language.classes.ownClassOf(arg.at),
        )
        .map((arg) => this.argument(arg, at.text === VAR ? 'variable' : 0));
      return { kind: 'apply', symbol: at.text, args: visited };
    }
    if (strict) this.language.markStrict(at, symbol, strict);
    args.forEach((arg, i) => {
      const type = symbol.args[i];
      if (type === 'variable' ? arg.kind === 'name' && arg.at.kind !== 'number' : orderOf(arg) === type) return;
      const origin = symbol.at ? ` in ${lineOf(symbol.at, at)}` : '';
      const message = `argument ${i + 1} of ${at.text} is ${typeName(type)}${origin}, but ${typeName(orderOf(arg))} here`;
      log.error('argument-type', arg.at, message);
    });
    return { kind: 'apply', symbol: at.text, args: args.map((arg, i) => this.argument(arg, symbol.args[i])) };
  }

  private reportArity(at: Located, symbol: TypedSymbol, args: readonly Node[], emptyBrackets: boolean): void {
    const origin = symbol.at ? ` in ${lineOf(symbol.at, at)}` : '';
    const extra = args[symbol.args.length]?.at;
    const applied = args.find((arg) => arg.kind === 'name' && this.language.symbols.get(arg.at.text)?.args.length);
    let suggestion: string | undefined;
    if (emptyBrackets) suggestion = '[] after a symbol says that it is strict nowhere; the hole is [.]';
    else if (args.some((arg) => arg.kind === 'context' && arg.body.at.text === '_'))
      suggestion = 'the hole is [.], not [_]';
    else if (extra && extra.line > at.line) suggestion = `line ${extra.line} is read as further arguments`;
    else if (extra && applied) suggestion = `put parentheses around ${applied.at.text} and its arguments`;
    const message = `${at.text} takes ${counted(symbol.args.length, 'argument')}${origin}, but has ${args.length} here`;
    this.language.log.error('arity', at, message, suggestion);
  }

  private argument(node: Node, type: ArgumentType): Term {
    return type === 'variable' && node.kind === 'name'
      ? { kind: 'variable', name: this.variable(node.at) }
      : this.binders(node);
  }

  private binders(node: Node): Term {
    return node.kind === 'bind'
      ? { kind: 'bind', variable: this.variable(node.at), body: this.binders(node.body) }
      : this.term(node);
  }

  private binding({ at, body, dots }: Item & { readonly kind: 'binding' }): EnvironmentItem {
    const { log } = this.language;
    const holes = this.contents.holes.length;
    const binding = { kind: 'binding', variable: this.variable(at), body: this.term(body) } as const;
    if (!dots) return binding;
    if (!this.inProduction)
      log.error('misplaced-dots', dots, '... repeats a binding only in a production', 'any further bindings are ; E');
    else if (this.contents.holes.length > holes)
      log.error('misplaced-dots', dots, 'a binding that is repeated cannot hold the hole');
    return { ...binding, repeated: true };
  }

  private environment(items: readonly Item[]): EnvironmentItem[] {
    return items.map((item): EnvironmentItem => {
      const { kind, at } = item;
      if (kind === 'environment') return { kind, name: this.use({ at, sort: kind }) };
      if (kind === 'binding') return this.binding(item);
      if (!item.cls) this.language.variableChain ??= at;
      const cls = item.cls ? this.language.useClass(item.cls) : this.language.useClass(at, VARIABLE_CHAIN_CLASS);
      // The links of a chain are made with `var`.
      this.mention(VAR, at);
      const name = this.use({ at, sort: kind, cls, among: items });
      return { kind, name, cls, variable: this.variable(item.variable), body: this.term(item.body) };
    });
  }
}
