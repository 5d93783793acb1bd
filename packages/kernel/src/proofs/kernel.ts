/** The rules of inference. A theorem comes into being only through `admit`, which replays its proof. */
import { parseRule, type Calculus } from '@lrsx/syntax';
import { isRight } from 'fp-ts/lib/Either.js';
import { singletons, within } from '../classes/automaton.js';
import { coreOf } from '../rules/core.js';
import { readLaw } from '../rules/laws.js';
import { isInstance, rewrite } from '../rules/match.js';
import { readReduction } from '../rules/reductions.js';
import { swapped, type Schema } from '../rules/schema.js';
import { inCase, Semantics } from '../rules/semantics.js';
import { cached, demand } from '../support.js';
import { contradict } from '../terms/arithmetic.js';
import { Case } from '../terms/case.js';
import {
  freeAtoms,
  isOutcome,
  refresh,
  replace,
  unknownsOf,
  withAtoms,
  type Expression,
  type Path,
} from '../terms/expression.js';
import { closeUnderSubstitution, ContextLemma } from './context-lemma.js';
import { Evaluation } from './evaluation.js';
import { Induction, START, type Trail } from './induction.js';
import type { Direction, Entry, Move, Proof, Side, Subject } from './proof.js';
import { equivalenceName, evaluationName, readTypes } from './proof.js';
import { generalise, partAt, split, unknownsIn } from './splits.js';

/**
 * For all instances: if the left side can reach an outcome, the right side can reach it too. With `should`: if the left
 * side can reach a program that is **lost**, one that cannot converge, so can the right side.
 */
export interface Goal extends Schema {
  readonly should: boolean;
  /** In a goal that `steps` leaves: the number of the rule that led to its left side. */
  readonly via?: number;
}

/** The two sides of each schema are interchangeable in all programs, in the directions that are proved. */
export interface Equivalence {
  readonly schemas: readonly Schema[];
  readonly should: boolean;
  /**
   * For each schema, forwards and backwards: whether a step never lengthens the sequence to an outcome. Undefined if
   * that direction is not proved.
   */
  readonly short: readonly (readonly (boolean | undefined)[])[];
}

/** Told of each move that is replayed, before the moves below it. */
export type Observer = (goal: Goal, move: Move) => void;

export class Kernel {
  readonly semantics: Semantics;
  readonly lemma: ContextLemma;
  private readonly equivalences = new Map<string, Equivalence>();
  private readonly evaluations = new Map<string, Evaluation>();
  private readonly schemas = new Map<string, readonly Schema[]>();
  private final?: boolean;

  /** Throws `Unsupported` if the kernel does not take the calculus. */
  constructor(readonly calculus: Calculus) {
    this.semantics = new Semantics(calculus);
    this.lemma = new ContextLemma(this.semantics);
  }

  equivalence(name: string): Equivalence | undefined {
    return this.equivalences.get(name);
  }

  private read(subject: Subject): Schema[] {
    const { calculus } = this;
    const { space } = this.semantics;
    if ('law' in subject)
      return calculus.transformations.flatMap((rule) => (rule.name === subject.law ? readLaw(space, rule) : []));
    if ('reduction' in subject)
      return calculus.reductions.flatMap((rule, i) =>
        i === subject.reduction ? [readReduction(space, coreOf(rule))] : [],
      );
    const rule = parseRule(`{lemma} ${subject.lemma}`, calculus);
    return isRight(rule) ? readLaw(space, rule.right) : [];
  }

  /** Schemas that hold all instances of the subject, and are closed under substitution. */
  schemasOf(subject: Subject): readonly Schema[] {
    return cached(this.schemas, equivalenceName(subject, false), () => {
      const schemas = this.read(subject);
      demand(schemas.length > 0, 'there is no such rule');
      return schemas.flatMap((schema) => closeUnderSubstitution(this.semantics, schema));
    });
  }

  /** Should-convergence stops at an answer. The rules here do not, so they need answers that cannot step. */
  supportsShould(): boolean {
    return (this.final ??= this.semantics.answersAreFinal());
  }

  /** What every instance of `e` reduces to by one rule. */
  reducts(rule: number, e: Expression, { facts }: Schema): Expression[] {
    const transition = this.semantics.transitions[rule];
    return transition ? rewrite(this.semantics.space, transition, e, facts) : [];
  }

  private steps(goal: Goal): Goal[] {
    const { semantics } = this;
    demand(!isOutcome(goal.left), 'an outcome has no steps');
    const rules = goal.should ? semantics.reductions : semantics.transitions;
    return semantics.steps(goal.left, new Case(semantics.manner, goal.facts), rules).map(({ c, result, rule }) => ({
      ...goal,
      left: result,
      right: refresh(c.now(goal.right)),
      facts: c.facts,
      via: semantics.transitions.indexOf(rule),
    }));
  }

  private rewritten(goal: Goal, move: Move & { by: 'rewrite' }): Goal {
    const { space, manner } = this.semantics;
    const theorem = this.equivalences.get(move.theorem);
    const schema = theorem?.schemas[move.schema];
    demand(schema && theorem.should === goal.should, 'a step uses a law that is not proved yet');
    // The left side may be replaced by one that does more, and the right side by one that does less.
    const direction = +(move.backwards !== (move.side === 'right'));
    demand(theorem.short[move.schema][direction] !== undefined, 'a step uses a direction that is not proved');
    const before = goal[move.side];
    const part = partAt(manner, before, move.path);
    const result = rewrite(space, move.backwards ? swapped(schema) : schema, part, goal.facts)[move.match];
    demand(result, 'a law does not apply');
    return this.replaced(goal, move.side, move.path, result);
  }

  private replaced(goal: Goal, side: Side, path: Path, part: Expression): Goal {
    const { space, programs } = this.semantics;
    const after = replace(goal[side], path, part);
    const inPrograms = [goal[side], after].every((e) => within(space.typesOf(e, goal.facts), programs));
    demand(inPrograms, 'a law is used outside programs');
    return { ...goal, [side]: after };
  }

  /** The part that is replaced is on the right if a theorem justifies it, since that costs the induction nothing. */
  private bridged(goal: Goal, move: Move & { by: 'bridge' }, own: Schema | undefined): Goal {
    const { space, manner } = this.semantics;
    const theorem = move.theorem === undefined ? undefined : this.equivalences.get(move.theorem);
    const proved =
      theorem?.should === goal.should
        ? theorem.schemas.flatMap((each, i) =>
            [each, swapped(each)].filter((_, back) => theorem.short[i][back] !== undefined),
          )
        : [];
    const [side, other] = move.theorem === undefined ? (['left', 'right'] as const) : (['right', 'left'] as const);
    const [part, model] = [side, other].map((each) => partAt(manner, goal[each], move[each]));
    const [atoms, its] = [freeAtoms(part), freeAtoms(model)];
    const fits = atoms.length === its.length && atoms.every((each, i) => each.owner === its[i].owner);
    demand(fits, 'two parts have different variables');
    const result = withAtoms(model, atoms);
    const pair = { left: part, right: part, [other]: result, facts: goal.facts };
    const schemas = move.theorem === undefined && own ? [own] : proved;
    demand(
      schemas.some((schema) => isInstance(space, schema, pair)),
      'a law does not apply',
    );
    return this.replaced(goal, side, move[side], result);
  }

  /** The goals from which `goal` follows. Whether a `use`, or one of the law `own`, is justified is for `admit` to say. */
  apply(goal: Goal, move: Move, own?: Schema): Goal[] {
    const { space, manner, transitions } = this.semantics;
    const alike = (schema: Schema): Goal => ({ ...schema, should: goal.should });
    switch (move.by) {
      case 'same':
        demand(space.equal(goal.left, goal.right), 'the two sides differ');
        return [];
      case 'steps':
        return [...(goal.should ? [{ ...swapped(goal), should: false }] : []), ...this.steps(goal)];
      case 'moves': {
        const moves = transitions.some(({ answer }, rule) => !answer && this.reducts(rule, goal.left, goal).length > 0);
        demand(goal.should && moves, 'the left side may be stuck');
        return this.steps(goal);
      }
      case 'reduce': {
        const right = this.reducts(move.rule, goal.right, goal)[move.match];
        demand(right, 'a reduction does not apply');
        return [{ ...goal, right }];
      }
      case 'rewrite':
        return [this.rewritten(goal, move)];
      case 'bridge':
        return [this.bridged(goal, move, own)];
      case 'evaluate': {
        const theorem = this.evaluations.get(move.theorem);
        demand(theorem, 'a step uses an evaluation that is not proved yet');
        return theorem.apply(goal, move.path).map(alike);
      }
      case 'claim': {
        const own = unknownsOf([goal.left, goal.right]);
        const arithmetic = goal.facts.arithmetic.filter(({ value }) =>
          value.every((m) => m.factors.every((n) => own.includes(n))),
        );
        const apart = goal.facts.apart.filter((pair) => unknownsOf(pair).every((each) => own.includes(each)));
        return [{ ...goal, facts: { arithmetic, apart } }];
      }
      case 'use':
        return [];
      case 'generalise':
        return [alike(generalise(manner, goal, move))];
      case 'absurd':
        demand(contradict(goal.facts.arithmetic, move.factors.map(BigInt)), 'the facts are not shown contradictory');
        return [];
      default:
        return split(new Case(manner, goal.facts), goal, move).map((c) => alike(inCase(c, goal)));
    }
  }

  /** Replays one direction, and admits nothing. Returns whether the right side never needs more steps than the left. */
  replay(schema: Schema, should: boolean, { filler, counted, cases }: Direction, observe?: Observer): boolean {
    const induction = new Induction();
    const claims = new Map<number, Goal>();
    const uses: [number, Goal][] = [];
    let short = !should;
    const counts = (rule: number | undefined): boolean => counted?.includes(rule!) ?? true;
    const walk = (goals: readonly Goal[], proofs: readonly Proof[], trailOf: (goal: Goal) => Trail): void => {
      demand(goals.length === proofs.length, 'a proof has the wrong number of cases');
      goals.forEach((goal, i) => {
        const { move, then } = proofs[i];
        let trail = trailOf(goal);
        const rest = this.apply(goal, move, counted && trail.counted ? schema : undefined);
        observe?.(goal, move);
        if (move.by === 'same' || move.by === 'claim' || move.by === 'use') short &&= trail.lead >= 0;
        if (move.by === 'claim' || move.by === 'use') induction.rests(trail, move.claim);
        if (move.by === 'use') uses.push([move.claim, goal]);
        if (move.by === 'claim') {
          demand(!claims.has(move.claim), 'two claims have one number');
          claims.set(move.claim, { ...rest[0], left: refresh(goal.left), right: refresh(goal.right) });
          trail = { ...START, from: move.claim };
        }
        if (move.by === 'steps') trail = { ...trail, shorter: true };
        if (move.by === 'reduce' && counts(move.rule)) trail = { ...trail, lead: trail.lead - 1 };
        if (move.by === 'rewrite' || move.by === 'evaluate' || (move.by === 'bridge' && move.theorem !== undefined))
          short = false;
        if (move.by === 'rewrite' && move.side === 'left')
          trail = {
            ...trail,
            lost: trail.lost || !this.equivalences.get(move.theorem)!.short[move.schema][+move.backwards],
          };
        // A goal about convergence below one about should-convergence has a sequence of its own, and no way back.
        const below = (next: Goal): Trail =>
          move.by === 'steps' && counts(next.via) ? { ...trail, lead: trail.lead + 1, counted: true } : trail;
        walk(rest, then, (next) => (next.should === goal.should ? below(next) : START));
      });
    };
    walk(
      this.lemma.premises(schema, filler).map((each) => ({ ...each, should })),
      cases,
      () => START,
    );
    for (const [number, goal] of uses) {
      const claim = claims.get(number);
      demand(
        claim?.should === goal.should && isInstance(this.semantics.space, claim, goal),
        'a goal is no instance of its claim',
      );
    }
    induction.check();
    demand(short || !counted, 'the right side makes more of the counted steps');
    return short && !counted;
  }

  private admitEvaluation(entry: Entry & { kind: 'evaluation' }, observe?: Observer): void {
    const { space, transitions } = this.semantics;
    const reduction = this.calculus.reductions[entry.reduction];
    demand(reduction, 'there is no such rule');
    const theorem = new Evaluation(this.semantics, reduction);
    for (const [type, result] of entry.results) theorem.results.set(readTypes(type), readTypes(result) & space.terms);
    [...theorem.results].forEach(([type, result], n) => {
      demand(singletons(type).length === 1 && within(type, space.terms), 'an evaluation names no type');
      const walk = (goals: readonly Schema[], proofs: readonly Proof[] | undefined): void => {
        demand(goals.length === proofs?.length, 'a proof has the wrong number of cases');
        goals.forEach((schema, i) => {
          const { move, then } = proofs[i];
          const goal = { ...schema, should: false };
          let rest: readonly Schema[] = [];
          if (move.by === 'same') {
            const reached = theorem.focusOf(goal);
            demand(reached && within(space.typesOf(reached, goal.facts), result), 'a result is not reached');
          } else if (move.by === 'evaluate') {
            demand(theorem.isSmaller(goal, move.path), 'an evaluation rests on itself');
            rest = theorem.apply(goal, move.path);
          } else {
            const reduces = move.by === 'reduce' && !transitions[move.rule]?.answer;
            const splits =
              ['types', 'head', 'argument'].includes(move.by) &&
              'unknown' in move &&
              unknownsIn(goal)[move.unknown]?.kind === 'term';
            demand(reduces || splits || move.by === 'compare' || move.by === 'absurd', 'an evaluation only reduces');
            rest = this.apply(goal, move);
          }
          observe?.(goal, move);
          walk(rest, then);
        });
      };
      walk(theorem.goals(type), entry.cases[n]);
    });
    this.evaluations.set(evaluationName(entry.reduction), theorem);
  }

  /** Replays a proof, and keeps its theorem for later ones. Throws `Refused` or `Unsupported` if that fails. */
  admit(entry: Entry, observe?: Observer): void {
    if (entry.kind === 'evaluation') return this.admitEvaluation(entry, observe);
    const { subject, should, directions } = entry;
    const schemas = this.schemasOf(subject);
    demand(directions.length === schemas.length, 'a proof has the wrong number of cases');
    const base = this.equivalences.get(equivalenceName(subject, false))?.short.flat();
    const based = !should || (base && !base.includes(undefined) && this.supportsShould());
    demand(based, 'should-convergence rests on convergence, and on answers that cannot step');
    const whole = directions.every(([forth, back]) => forth && back);
    demand(whole || ('reduction' in subject && !('law' in subject) && !should), 'a law needs both directions');
    const short = schemas.map((schema, i) =>
      directions[i].map((proof, back) =>
        proof ? this.replay(back ? swapped(schema) : schema, should, proof, observe) : undefined,
      ),
    );
    this.equivalences.set(equivalenceName(subject, should), { schemas, should, short });
  }
}
