/** Induction on a term class: in the context of a reduction, every term of certain types reduces to a result. */
import { NO_CONSTRAINTS, plug, type Rule } from '@lrsx/syntax';
import { singletons, union, within, type Types } from '../classes/automaton.js';
import { coreOf } from '../rules/core.js';
import { matches } from '../rules/match.js';
import { readReduction } from '../rules/reductions.js';
import type { Schema } from '../rules/schema.js';
import { inCase, rangeOf, renew, type Semantics } from '../rules/semantics.js';
import { demand } from '../support.js';
import type { Expression, Node, Path, TermUnknown } from '../terms/expression.js';
import { at, HOLE, isPattern, isTerm, node, pathTo, replace, subterms } from '../terms/expression.js';
import { anyTerm } from '../terms/templates.js';
import { partAt } from './splits.js';

/** No name in a file is spelt like this. */
const FOCUS = 'S ';

export class Evaluation {
  /** The context of the reduction around an unknown, on both sides. */
  private readonly frame: Schema;
  readonly path: Path;
  private readonly focus: TermUnknown;
  /** For single types: holds a term that each term of that type reduces to. */
  readonly results = new Map<Types, Types>();

  constructor(
    private readonly semantics: Semantics,
    reduction: Rule,
  ) {
    const term = plug(coreOf(reduction).context, { kind: 'meta', name: FOCUS });
    const { nonEmptyContexts, nonEmptyEnvironments } = reduction.constraints;
    const constraints = { ...NO_CONSTRAINTS, nonEmptyContexts, nonEmptyEnvironments };
    this.frame = readReduction(semantics.space, { left: term, right: term, constraints });
    this.path = pathTo(this.frame.left, (e) => isTerm(e) && e.head.name === FOCUS)!;
    this.focus = (at(this.frame.left, this.path) as Node<TermUnknown>).head;
  }

  /** The left side of such a goal keeps the term as it was given. The right side is reduced. */
  goals(type: Types): Schema[] {
    const cases = renew(this.semantics.manner, this.frame, [], (each) => (each === this.focus ? type : rangeOf(each)));
    return cases.map((c) => inCase(c, this.frame));
  }

  private around(e: Expression): Expression | undefined {
    const exists = this.path.every((index, depth) => (at(e, this.path.slice(0, depth)) as Node).args?.[index]);
    return exists ? replace(e, this.path, HOLE) : undefined;
  }

  /** What stands in the context of `start`, provided that no split has touched that context. */
  focusOf(start: Schema, e: Expression): Expression | undefined {
    const context = this.around(e);
    return context && this.semantics.space.equal(context, this.around(start.left)!) ? at(e, this.path) : undefined;
  }

  /** Whether the part at `path` of the right side is smaller than the term that the induction is about. */
  isSmaller(start: Schema, goal: Schema, path: Path): boolean {
    const whole = this.focusOf(start, goal.left);
    const part = partAt(this.semantics.manner, goal.right, path);
    const inside = whole && !isTerm(whole) ? subterms(whole) : [];
    return isTerm(part) && isPattern(part) && inside.some((each) => isTerm(each) && each.head === part.head);
  }

  /** Whether `path` leads to the hole of an instance of the context. */
  evaluates({ right, facts }: Schema, path: Path): boolean {
    const { space } = this.semantics;
    const mark = node<TermUnknown>({ kind: 'term', name: FOCUS, types: space.terms });
    const found = matches(space, this.frame.left, this.frame.facts, replace(right, path, mark), facts);
    return found.some((θ) => θ.values.get(this.focus)!.body === mark);
  }

  /** The goal with any result in the place of the part at `path` of its right side. */
  apply(goal: Schema, path: Path): Schema[] {
    const { space, manner } = this.semantics;
    const types = space.typesOf(partAt(manner, goal.right, path), goal.facts);
    const known = within(types, union([...this.results.keys()]));
    demand(known && this.evaluates(goal, path), 'a part is not known to reduce to a result');
    const scope = path.flatMap((index, depth) => space.boundIn(at(goal.right, path.slice(0, depth)) as Node, index));
    const result = anyTerm(manner, union(singletons(types).map((type) => this.results.get(type)!)), scope, 'V');
    return result ? [{ ...goal, right: replace(goal.right, path, result) }] : [];
  }
}
