/** Rules drawn from nothing, over very few symbols and names, so that they overlap in every way. */
import type { Choices } from '../../../ground/src/random.js';
import { several } from './family.js';
import { mutate, withCopies, type Vocabulary } from './mutate.js';

/** What the rules are made of, besides `f` with two arguments, `g` and `h` with one, and the constants `a` and `b`. */
export interface Grammar {
  /** The names of binders. Absent in a first-order language. */
  readonly binders?: readonly string[];
  readonly letrec?: boolean;
  readonly contextClasses: readonly string[];
  readonly termClasses?: readonly string[];
  /** The probabilities that a left side repeats a meta-variable, and that a right side has a new one. */
  readonly repeats: number;
  readonly rightOnly: number;
  /** Whether a right side substitutes for the variables that lose their binder, and captures and makes up none. */
  readonly substitutes?: boolean;
}

/** Gives a meta-variable of the class or sort that a letter stands for, if it has one, for a place under these binders. */
type Namer = (letter: string, scope: readonly string[]) => string | undefined;

export const CONSTANTS = ['a', 'b'];

export class Patterns {
  readonly words: Vocabulary;
  /** For each left side that was drawn, the binders above each of its meta-variables. */
  private readonly scopes = new Map<string, ReadonlyMap<string, readonly string[]>>();

  constructor(
    private readonly grammar: Grammar,
    private readonly choices: Choices,
  ) {
    const { binders, contextClasses, termClasses = [] } = grammar;
    const own = binders ? ['(\\X.var X)', '(\\Y.S)', '(var W)'] : [];
    const frames = ['(g _)', '(h _)', '(f _ S)', '(f S _)', ...(binders ? ['(\\Z._)'] : [])];
    this.words = { terms: [...CONSTANTS, '(g S)', '(f S S)', ...own], frames, termClasses, contextClasses };
  }

  private side(depth: number, scope: readonly string[], name: Namer): string {
    const { choices, grammar } = this;
    const { binders = [], contextClasses, termClasses = [] } = grammar;
    const part = (...bound: string[]): string => this.side(depth - 1 - choices.below(2), [...scope, ...bound], name);
    const free = binders.filter((binder) => !scope.includes(binder));
    const x = choices.pick(free);
    if (depth <= 0) {
      const variable = (choices.chance(0.6) && choices.pick(scope)) || (!grammar.substitutes && 'W');
      if (binders.length > 0 && variable && choices.chance(0.35)) return `(var ${variable})`;
      const letter = choices.pick(['S', ...termClasses]);
      return (choices.chance(0.65) && name(letter, scope)) || choices.pick(CONSTANTS);
    }
    const shapes: (() => string | undefined)[] = [
      () => `(f ${part()} ${part()})`,
      () => `(${choices.pick(['g', 'h'])} ${part()})`,
      () => {
        const context = choices.chance(0.5) && contextClasses.length > 0 && name(choices.pick(contextClasses), scope);
        return context ? `(${context}[${part()}])` : undefined;
      },
    ];
    if (x) {
      const y = choices.pick(free.filter((other) => other !== x));
      const under = (...bound: string[]): string => this.side(depth - 2, [...scope, ...bound], name);
      shapes.push(
        () => `(\\${x}.${part(x)})`,
        () => y && `(\\${x}.\\${y}.${under(x, y)})`,
        () => `(f (\\${x}.${under(x)}) (\\${y ?? x}.${under(y ?? x)}))`,
      );
    }
    if (grammar.letrec) {
      const letrec = (): string | undefined => {
        const chain = x && choices.chance(0.2) && name('Ch', scope);
        const bound = x && (chain || choices.chance(0.5)) ? [x] : [];
        const items = bound.map(() => (chain ? `${chain}^A[${x},${part(x)}]` : `${x}=${part(x)}`));
        const env = bound.length === 0 || choices.chance(0.5) ? name('E', scope) : undefined;
        return env || bound.length > 0
          ? `(letrec ${[...items, env ?? []].flat().join('; ')} in ${part(...bound)})`
          : undefined;
      };
      shapes.push(letrec, letrec, letrec);
    }
    for (;;) {
      const made = choices.pick(shapes)();
      if (made) return made;
    }
  }

  left(depth: number): string {
    const { choices } = this;
    const scopes = new Map<string, readonly string[]>();
    const left = this.side(depth, [], (letter, scope) => {
      const used = [...scopes.keys()];
      // Each further context or chain multiplies the overlaps and the reducts.
      const isPath = (each: string): boolean => /^(Ch|[ART])/.test(each);
      if (isPath(letter) && used.some(isPath)) return undefined;
      const old = used.filter((each) => each.startsWith(letter));
      if (old.length > 0 && /^[SVK]/.test(letter) && choices.chance(this.grammar.repeats)) return choices.pick(old);
      const name = `${letter}${used.length + 1}`;
      scopes.set(name, scope);
      return name;
    });
    this.scopes.set(left, scopes);
    return left;
  }

  right(left: string, depth: number, scope: readonly string[] = []): string {
    const { choices, grammar } = this;
    const known = left.match(/(?<!\^)\b([A-Z]|Ch)\d*\b/g) ?? [];
    const uses: string[] = [];
    const isExpression = (name: string): boolean => ['S', ...(grammar.termClasses ?? [])].includes(name[0]);
    const name: Namer = (letter, here) => {
      const fits = (each: string): boolean =>
        isExpression(letter) ? isExpression(each) : each.replace(/\d+$/, '') === letter;
      const room = (each: string): boolean => uses.filter((use) => use === each).length <= Number(isExpression(each));
      const chosen = choices.chance(grammar.rightOnly * (1 + here.length))
        ? `${letter}${20 + uses.length}`
        : choices.pick(known.filter(fits).filter(room));
      uses.push(chosen);
      const there = grammar.substitutes && this.scopes.get(left)?.get(chosen);
      if (!there) return chosen;
      const lost = there.filter((x) => !here.includes(x));
      if (here.some((x) => !there.includes(x)) || (lost.length > 0 && !isExpression(letter))) return undefined;
      const entries = lost.map((x) => `${x}:=${this.side(choices.below(2), here, name)}`);
      return entries.length > 0 ? `(${chosen}[${entries.join(', ')}])` : chosen;
    };
    return this.side(depth, scope, name);
  }

  /** The sides of a rule that puts two binders of its left side, which stand side by side, one inside the other. */
  nesting(): [string, string] {
    const { choices, grammar } = this;
    const lambda = (x: string, i: number): [string, string] => [`\\${x}.`, choices.pick([`S${i}`, `var ${x}`, 'a'])];
    const letrec = (x: string, i: number): [string, string] => [
      `letrec ${choices.pick([`E${i}`, `${x}=a`])} in `,
      `S${i}`,
    ];
    const parts = grammar.binders.slice(0, 2).map(grammar.letrec && choices.chance(0.7) ? letrec : lambda);
    const left = `(f ${parts.map((part) => `(${part.join('')})`).join(' ')})`;
    const [outer, inner] = choices.chance(0.5) ? parts : parts.toReversed();
    const body = this.right(left.replace(/\bE\d/g, ''), choices.below(2), grammar.binders.slice(0, 2));
    return [left, `(g (${outer[0]}${inner[0]}${body}))`];
  }

  /** A rule with both sides in one context variable of a class, if one is given. */
  rule(left: string, cls?: string, right = this.right(left, this.choices.below(4))): string {
    return cls ? `${cls}[${left}] ==> ${cls}[${right}]` : `${left} ==> ${right}`;
  }

  /** Laws that start from the given sides, and so have much in common with the reductions. */
  laws(rules: readonly (readonly [string, string])[], count: number, outer: readonly (string | undefined)[]): string[] {
    const { choices } = this;
    return several(count, () => {
      const [from, to] = choices.pick(rules);
      const copies = (text: string): string => withCopies(text, this.words, choices);
      const left = choices.pick([from, from, copies(from), copies(from), to, this.left(1 + choices.below(2))]);
      const right = choices.pick([
        left === from ? to : from,
        left,
        choices.pick(CONSTANTS),
        this.right(left, choices.below(3)),
      ]);
      let law = `${left} ==> ${right}`;
      for (let changes = left === right ? 1 : choices.below(2); changes > 0; changes--)
        law = mutate(law, this.words, choices);
      const cls = choices.pick(outer);
      return cls ? law.replace(/^(.*) ==> (.*?)( where .*|)$/, `${cls}[$1] ==> ${cls}[$2]$3`) : law;
    });
  }

  /** `define name ::= [.] | …`, with some of the frames. */
  contextClass(name: string, frames: readonly string[]): string {
    const chosen = frames.filter(() => this.choices.chance(0.45)).map((frame) => frame.replace('_', name));
    return `define ${name} ::= ${['[.]', ...chosen].join(' | ')}`;
  }

  /** Some reductions, as sides and as lines. `outer` has the classes that may stand around one. */
  reductions(count: number, outer: readonly (string | undefined)[], depth: number) {
    const { choices } = this;
    const lefts = several(count, () => {
      let left = '';
      while (!/[a-z]\b|\\/.test(left)) left = this.left(1 + choices.below(depth));
      return left;
    });
    // Some right sides are an answer, or are a step from one, so that programs converge.
    const onwards = (): string =>
      choices.pick(['a', ...lefts.filter((left) => !/[A-Z]\w*\[|\bE/.test(left))]).replace(/\b[SVK]\d+/g, 'a');
    const sides = lefts.map((left): [string, string] => [
      left,
      choices.chance(0.3) ? onwards() : this.right(left, choices.below(depth + 1)),
    ]);
    if (this.grammar.binders && this.grammar.rightOnly > 0 && choices.chance(0.3)) sides[0] = this.nesting();
    const variants = choices.chance(0.5) ? ',' : '';
    const lines = sides.map(
      ([left, right], i) => `{SR,r${variants}${i + 1}} ${this.rule(left, choices.pick(outer), right)}`,
    );
    return { sides, lines };
  }
}
