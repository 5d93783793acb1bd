/** Induction on a term class: in a program, in the context of a reduction, every term of some types has a result. */
import { NO_CONSTRAINTS, plug, type Rule } from '@lrsx/syntax';
import { singletons, union, within, type Types } from '../classes/automaton.js';
import { coreOf } from '../rules/core.js';
import { matches } from '../rules/match.js';
import { readReduction } from '../rules/reductions.js';
import type { Schema } from '../rules/schema.js';
import { inCase, rangeOf, renew, type Semantics } from '../rules/semantics.js';
import { demand, supported } from '../support.js';
import type { Expression, Node, Path, TermUnknown } from '../terms/expression.js';
import { at, HOLE, isContext, isPattern, isTerm, node, pathTo, replace, subterms } from '../terms/expression.js';
import { restrict } from '../terms/narrow.js';
import { anyTerm } from '../terms/templates.js';
import { partAt } from './splits.js';

/** No name in a file is spelt like this. */
const FOCUS = 'S ';

export class Evaluation {
  /** The context of the reduction around an unknown, on both sides. */
  private readonly frame: Schema;
  private readonly path: Path;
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
    const { manner, programs } = this.semantics;
    const cases = renew(manner, this.frame, [], (each) => (each === this.focus ? type : rangeOf(each)));
    const goals = cases.flatMap((c) => restrict(c, this.frame.left, programs)).map((c) => inCase(c, this.frame));
    const intact = goals.every(({ left }) => this.holeIn(left));
    supported(intact, 'a sort leaves no room for the context of a reduction');
    return goals;
  }

  /** Where the hole is in an instance whose context unknowns are still unknowns. Their arguments may have grown. */
  holeIn(e: Expression): Path | undefined {
    const path: number[] = [];
    for (const [depth, index] of this.path.entries()) {
      const [model, here] = [at(this.frame.left, this.path.slice(0, depth)) as Node, at(e, path)];
      if (here.kind !== 'node' || (isContext(model) ? !isContext(here) : here.head !== (model as Node).head))
        return undefined;
      path.push(isContext(here) ? here.args.length - 1 : index);
    }
    return path;
  }

  /** What the right side has in the context of the left side. */
  focusOf({ left, right }: Pick<Schema, 'left' | 'right'>): Expression | undefined {
    const [own, path] = [this.holeIn(left), this.holeIn(right)];
    const kept = own && path && this.semantics.space.equal(replace(left, own, HOLE), replace(right, path, HOLE));
    return kept ? at(right, path) : undefined;
  }

  /** Whether the part at `path` of the right side is smaller than the term that the induction is about. */
  isSmaller({ left, right }: Schema, path: Path): boolean {
    const whole = at(left, this.holeIn(left)!);
    const part = partAt(this.semantics.manner, right, path);
    const inside = isTerm(whole) ? [] : subterms(whole);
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
    const { space, manner, programs } = this.semantics;
    const types = space.typesOf(partAt(manner, goal.right, path), goal.facts);
    const known = within(types, union([...this.results.keys()])) && this.evaluates(goal, path);
    demand(
      known && within(space.typesOf(goal.right, goal.facts), programs),
      'a part is not known to reduce to a result',
    );
    const scope = path.flatMap((index, depth) => space.boundIn(at(goal.right, path.slice(0, depth)) as Node, index));
    const result = anyTerm(manner, union(singletons(types).map((type) => this.results.get(type)!)), scope, 'V');
    return result ? [{ ...goal, right: replace(goal.right, path, result) }] : [];
  }
}
