/**
 * The rules that match a pattern against a scoped expression, whose own meta-variables stay fixed.
 * Sound: each matcher fits all instances of the subject. Each rule returns true to end the search.
 */
import type { ContextClass, ContextClasses } from '@lrsx/syntax';
import {
  boundVariable,
  descend,
  SCOPED_HOLE,
  Scoped,
  type Atom,
  type Pattern,
  type ScopedRule,
} from '@lrsx/syntax/internal';

/** What remains to be done. */
export type Continuation = () => boolean;

/** The way from the root of a context down to its hole, last step first. */
export type Path = { readonly node: Scoped; readonly index: number; readonly up: Path } | undefined;

/** Whether two subexpressions may be the two occurrences of one expression variable. */
export type Equality = (a: Scoped, b: Scoped) => boolean;

/** The context that a path passes through. */
export function contextOf(path: Path): Scoped {
  let context = SCOPED_HOLE;
  for (let step = path; step; step = step.up) context = step.node.withPart(step.index, context);
  return context;
}

/** The node with each use of one atom changed to another. */
export const replaceAtom = (node: Scoped, from: Atom, to: Atom): Scoped =>
  node.mentions(from)
    ? new Scoped(
        node.head,
        node.binds,
        node.uses.map((atom) => (atom === from ? to : atom)),
        node.parts.map((part) => replaceAtom(part, from, to)),
      )
    : node;

/** The rules for expressions. `Search` in environments.ts adds those for `letrec`. */
export abstract class ExpressionSearch {
  /** By slot: variables, expressions and environments. */
  readonly nodes: (readonly Scoped[] | undefined)[] = [];
  /** By slot: contexts, and the links of chains. They are built only for a matcher that is complete. */
  readonly paths: (readonly Path[] | undefined)[] = [];
  /** A meta-variable of the subject that the current branch takes to be empty, or not empty. */
  assumed: Scoped | undefined;

  constructor(
    protected readonly classes: ContextClasses,
    protected readonly rule: ScopedRule,
    private readonly equal: Equality,
    /** Whether to go on where a variable of the subject would have to be empty. */
    protected readonly guessing: boolean,
    private readonly budget?: { steps: number },
  ) {}

  protected abstract letrec(pattern: Pattern, subject: Scoped, next: Continuation): boolean;

  /** Takes a step from the budget. True if there was none left. */
  protected spent(): boolean {
    return this.budget !== undefined && --this.budget.steps < 0;
  }

  match(pattern: Pattern, subject: Scoped, next: Continuation): boolean {
    if (this.spent()) return true;
    if ((subject.symbols & pattern.symbols) !== pattern.symbols) return false;
    if (pattern.kind === 'meta') return this.expressionVariable(pattern.slot, subject, next);
    if (pattern.kind === 'variable') return this.variable(pattern.slot, subject, next);
    if (pattern.kind === 'context') return this.contextVariable(pattern, subject, next);
    if (subject.kind !== pattern.kind)
      return this.guessing && subject.kind === 'context' && subject.head.cls?.nullable === true
        ? this.assume(subject, () => this.match(pattern, subject.parts[0], next))
        : false;
    if (pattern.kind === 'letrec') return this.letrec(pattern, subject, next);
    if (pattern.kind === 'bind') return this.binder(pattern, subject, next);
    return (
      subject.head.hash === pattern.head.hash &&
      subject.head.name === pattern.head.name &&
      this.decompose(pattern, subject, 0, next)
    );
  }

  protected assume(variable: Scoped, next: Continuation): boolean {
    const { assumed } = this;
    this.assumed ??= variable;
    const done = next();
    this.assumed = assumed;
    return done;
  }

  protected bind(slot: number, value: readonly Scoped[], next: Continuation): boolean {
    this.nodes[slot] = value;
    const done = next();
    this.nodes[slot] = undefined;
    return done;
  }

  /** `S ⊴ t` */
  expressionVariable(slot: number, subject: Scoped, next: Continuation): boolean {
    const known = this.nodes[slot];
    return known ? this.secondOccurrence(known[0], subject, next) : this.bind(slot, [subject], next);
  }

  secondOccurrence(first: Scoped, subject: Scoped, next: Continuation): boolean {
    return this.equal(first, subject) && next();
  }

  /** `X ⊴ x`. A variable that the rule binds needs a binder in sight. */
  variable(slot: number, subject: Scoped, next: Continuation): boolean {
    const known = this.nodes[slot]?.[0];
    if (!known) return (subject.kind === 'bound' || !this.rule.slots[slot].binder) && this.bind(slot, [subject], next);
    return known.head.name === subject.head.name && known.uses.every((atom, i) => atom === subject.uses[i]) && next();
  }

  /** `X.s ⊴ x.t`. The second binder of a copy is renamed to the first. */
  binder(pattern: Pattern, subject: Scoped, next: Continuation): boolean {
    const known = this.nodes[pattern.variable]?.[0];
    const [atom] = subject.binds;
    if (known) return this.match(pattern.parts[0], replaceAtom(subject.parts[0], atom, known.uses[0]), next);
    return this.bind(pattern.variable, [boundVariable(atom)], () =>
      this.match(pattern.parts[0], subject.parts[0], next),
    );
  }

  /** `f r1 … rn ⊴ f r1' … rn'`, from argument `i` on. */
  decompose(pattern: Pattern, subject: Scoped, i: number, next: Continuation): boolean {
    const { length } = pattern.parts;
    if (i === length) return next();
    return this.match(
      pattern.parts[i],
      subject.parts[i],
      i + 1 === length ? next : () => this.decompose(pattern, subject, i + 1, next),
    );
  }

  /** `D[s] ⊴ t` */
  contextVariable(pattern: Pattern, subject: Scoped, next: Continuation): boolean {
    const body = pattern.parts[0];
    return this.holes(this.rule.slots[pattern.slot].cls as ContextClass, subject, undefined, body, (path, inner) =>
      this.match(body, inner, () => ((this.paths[pattern.slot] = [path]), next())),
    );
  }

  /** Visits the places in `subject` that a context of the class reaches and where `wanted` might match. */
  protected holes(cls: ContextClass, subject: Scoped, path: Path, wanted: Pattern | undefined, visit: Visit): boolean {
    const { kind } = subject;
    if (kind !== 'bind' && kind !== 'binding' && kind !== 'chain' && (!wanted || this.mayMatch(wanted, subject))) {
      if (cls.nullable ? this.holeHere(path, subject, visit) : this.holeIfNotEmpty(cls, path, subject, visit))
        return true;
    }
    const symbols = wanted?.symbols ?? 0;
    for (let index = 0; index < subject.parts.length; index++) {
      const part = subject.parts[index];
      if ((part.symbols & symbols) !== symbols || part.kind === 'environment') continue;
      const rest = descend(this.classes, cls, subject, index);
      if (!rest.isEmpty && this.holeBelow(rest, part, { node: subject, index, up: path }, wanted, visit)) return true;
    }
    return false;
  }

  private mayMatch({ kind, head }: Pattern, subject: Scoped): boolean {
    return (
      kind === 'meta' ||
      kind === 'context' ||
      head.hash === subject.head.hash ||
      (this.guessing && subject.kind === 'context')
    );
  }

  holeHere(path: Path, subject: Scoped, visit: Visit): boolean {
    return visit(path, subject);
  }

  holeBelow(cls: ContextClass, subject: Scoped, path: Path, wanted: Pattern | undefined, visit: Visit): boolean {
    return this.holes(cls, subject, path, wanted, visit);
  }

  /** `D /= [.]`, where the context so far is one variable that may be empty. */
  private holeIfNotEmpty(cls: ContextClass, path: Path, subject: Scoped, visit: Visit): boolean {
    const variable = path?.node.kind === 'context' ? path.node : undefined;
    if (!variable?.head.cls?.nullable) return false;
    const ifFilled = this.classes.quotient(cls, this.classes.withHole(variable.head.cls, false));
    return ifFilled.nullable && this.assume(variable, () => visit(path, subject));
  }
}

type Visit = (path: Path, subject: Scoped) => boolean;
