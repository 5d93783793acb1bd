/** A proof as a reader follows it: each goal in input syntax, with the reason for it in words. */
import { equivalenceName, isOutcome, readTypes, swapped, unknownsIn } from '@lrsx/kernel/internal';
import type { Entry, Goal, Kernel, Move, Proof, Schema } from '@lrsx/kernel/internal';
import { ruleLabel } from '@lrsx/syntax';
import type { GoalView, Names, Printer } from './show.js';

/** "If `left` converges, so does `right`", and why. It follows from the `cases`. */
export interface ProofStep extends GoalView {
  /** The reduction or `ANSWER` by which the left side came here. */
  readonly via?: string;
  /** The number by which steps refer to this goal as an induction hypothesis. */
  readonly claim?: number;
  readonly reason: string;
  /** What the reason names: a claim of this derivation, or by these `words` the earlier one with this `title`. */
  readonly cites?: number | { readonly words: string; readonly title: string };
  readonly cases: readonly ProofStep[];
}

/** One theorem of a proof by symbolic evaluation. */
export interface Derivation {
  readonly title: string;
  /** What the goals of this theorem mean. */
  readonly meaning: string;
  /** Each says why its goals suffice, and for which direction of which `law`. */
  readonly parts: readonly { readonly law?: string; readonly text: string; readonly goals: readonly ProofStep[] }[];
}

/** What the kernel saw while it replayed an entry, in its order. */
export type Trace = readonly { readonly goal: Goal; readonly move: Move }[];

const MAY = 'A goal l ≲ r says: whenever the program l converges, so does r, with the same outcome.';
const SHOULD = 'A goal l ≲ r says: whenever the program l can reach a program that cannot converge, so can r.';
const TOTAL = 'A goal l ≲ r says: l reduces to r, and r reduces to a result in the same context.';

export class Explainer {
  constructor(
    private readonly kernel: Kernel,
    private readonly printer: Printer,
  ) {}

  private theoremName(name: string): string {
    const { reductions } = this.kernel.calculus;
    const reduction = reductions.findIndex((_, i) => name.endsWith(equivalenceName({ reduction: i }, false)));
    const law = /^(?:should )?(?:law|lemma) (.*)$/s.exec(name)?.[1];
    return law ?? `${ruleLabel(reductions[reduction], 'reduction')} in any context`;
  }

  private titleOf(name: string): string {
    return `${this.theoremName(name)}${name.startsWith('should ') ? ', for should-convergence' : ''}`;
  }

  /** Each direction numbers its claims afresh, so the one that is meant is the latest with that number. */
  private citation(move: Move, claims: readonly number[]): Pick<ProofStep, 'cites'> {
    if (move.by === 'use') return { cites: claims.lastIndexOf(move.claim) + 1 };
    const theorem = move.by === 'rewrite' || move.by === 'bridge' ? move.theorem : undefined;
    return theorem === undefined ? {} : { cites: { words: this.theoremName(theorem), title: this.titleOf(theorem) } };
  }

  private reasonFor(goal: Goal, move: Move, names: Names, claims: readonly number[]): string {
    const { space, transitions } = this.kernel.semantics;
    const subject = 'unknown' in move ? names.unknowns.get(unknownsIn(goal)[move.unknown]) : '';
    switch (move.by) {
      case 'same':
        return space.equal(goal.left, goal.right) ? 'the two sides are equal' : 'this is a result';
      case 'steps':
        return `by the next step of the left side${goal.should ? ', or, in the first case, its failure to converge' : ''}`;
      case 'moves':
        return 'by the next step of the left side, which has one';
      case 'reduce':
        return transitions[move.rule].answer
          ? 'the right side is an answer'
          : `the right side steps by ${transitions[move.rule].label}`;
      case 'rewrite':
        return `by ${this.theoremName(move.theorem)}${move.backwards ? ', backwards' : ''}, in the ${move.side} side`;
      case 'bridge':
        return move.theorem === undefined
          ? 'by the law itself inside the captured context, since fewer captures are left'
          : `by ${this.theoremName(move.theorem)}, inside the captured context`;
      case 'evaluate':
        return 'a part of the right side reduces to a result';
      case 'claim':
      case 'use':
        return `an instance of claim ${claims.lastIndexOf(move.claim) + 1}`;
      case 'generalise':
        return 'an instance of the next goal';
      case 'types':
        return `by cases on the class of ${subject}`;
      case 'head':
        return `by cases on whether ${subject} starts with ${space.grammar.heads[move.head].name}`;
      case 'empty':
        return `by cases on whether ${subject} is empty`;
      case 'argument':
        return `by cases on what binds ${subject}`;
      case 'compare':
        return 'by cases on the integers';
      case 'absurd':
        return 'no integers meet these constraints';
    }
  }

  private steps(proofs: readonly Proof[], trace: Iterator<Trace[number]>, claims: number[]): ProofStep[] {
    const step = ({ move, then }: Proof, earlier?: Names, via?: string): ProofStep => {
      const { goal } = trace.next().value as Trace[number];
      if (move.by === 'claim') return { claim: claims.push(move.claim), ...step(then[0], earlier, via) };
      const names = this.printer.namesOf(goal, earlier);
      const stepping = move.by === 'steps' || move.by === 'moves';
      const none = stepping && then.length === 0 && !isOutcome(goal.left);
      const reason = none ? 'the left side is stuck' : this.reasonFor(goal, move, names, claims);
      const cases = then.map((each, i) =>
        step(each, names, stepping && !(goal.should && move.by === 'steps' && i === 0) ? '' : undefined),
      );
      return {
        ...this.printer.view(goal, names),
        ...(via !== undefined && { via: this.kernel.semantics.transitions[goal.via!].label }),
        reason,
        ...this.citation(move, claims),
        cases,
      };
    };
    return proofs.map((proof) => step(proof));
  }

  private lemmaText(schema: Schema, filler: number | undefined, goals: number): { law: string; text: string } {
    const { left, right, constraints } = this.printer.view(schema);
    const law = `${left} ==> ${right}${constraints && ` where ${constraints}`}`;
    if (goals === 0) return { law, text: 'No reduction or answer can tell the left side from the right.' };
    const which =
      filler === undefined
        ? 'the positions at which a reduction or an answer can tell the left side from the right'
        : 'the steps that do not pass through the context that the law changes';
    return { law, text: `By the context lemma, only ${which} need a proof.` };
  }

  derivation(entry: Entry, seen: Trace): Derivation {
    const trace = seen[Symbol.iterator]();
    const claims: number[] = [];
    if (entry.kind === 'evaluation') {
      const moving = entry.cases.map((proofs, i) => ({ i, goals: this.steps(proofs, trace, claims) }));
      const goals = moving.flatMap(({ i, goals }) =>
        readTypes(entry.results[i][0]) === readTypes(entry.results[i][1]) ? [] : goals,
      );
      return {
        title: 'Terms that always have a result',
        meaning: TOTAL,
        parts: [{ text: 'By induction on the term.', goals }],
      };
    }
    const parts = this.kernel.schemasOf(entry.subject).flatMap((schema, i) =>
      [schema, swapped(schema)].flatMap((each, back) => {
        const direction = entry.directions[i][back];
        if (!direction) return [];
        const { filler, cases } = direction;
        return { ...this.lemmaText(each, filler, cases.length), goals: this.steps(cases, trace, claims) };
      }),
    );
    const title = this.titleOf(equivalenceName(entry.subject, Boolean(entry.should)));
    return { title, meaning: entry.should ? SHOULD : MAY, parts };
  }
}
