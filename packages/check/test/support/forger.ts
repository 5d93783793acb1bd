/** Writes the certificates of a prover that is free to make mistakes: nothing here is judged. */
import { dependencies, meaningOf, UnitWriter, type Claim, type GoalName, type Header } from '@lrsx/check';
import {
  backwards,
  computeDiagrams,
  diagramOf,
  instancesOf,
  readClosure,
  readTheory,
  readTransformation,
  transformationsOf,
  type Case,
  type Move,
  type Proof,
  type Step,
  type Theory,
} from '@lrsx/diagrams/internal';
import { printDiagram, type Calculus, type Diagram } from '@lrsx/syntax';
import type { Scoped } from '@lrsx/syntax/internal';
import { terminate } from '@lrsx/terminate';
import { encodeDiagrams } from '@lrsx/trs-encode';
import { read, sure, verdictOn } from './certificates.js';

/** A step with one node for each slot. */
export const step = (move: Move, ...values: Scoped[]): Step => ({ move, matcher: values.map((value) => [value]) });

export const joined = (left: Step[], right: Step[] = []): Proof => ({ kind: 'join', left, right });

const movesOf = (steps: readonly Step[]) => steps.map(({ move }) => move);

export class Forger {
  readonly calculus: Calculus;
  readonly theory: Theory;
  /** What the header says, true or not. */
  readonly facts: { -readonly [Key in 'deterministic' | 'closures' | 'derived']: Header[Key] } = {
    deterministic: false,
    closures: [],
    derived: [],
  };
  /** How many overlaps `search` passed over because they do not join. */
  skipped = 0;
  private readonly units: string[] = [];
  private readonly goals: (GoalName & { diagrams: Diagram[] })[] = [];

  constructor(text: string) {
    this.calculus = read(text);
    this.theory = sure(readTheory(this.calculus));
  }

  /** The first rule of a transformation. */
  rule(name: string, reversed = false): Move {
    const all = [...transformationsOf(this.calculus), ...this.facts.derived];
    const [move] = sure(
      readTransformation(
        this.theory,
        all.find((each) => each.name === name)!,
      ),
    );
    return reversed ? backwards(move) : move;
  }

  closure(index: number): Move {
    return readClosure(this.theory, this.facts.closures[index], index)!;
  }

  /** Adds a unit with the given proof of the rule on its own. */
  outright(subject: Move, proofFor: (at: Case) => Proof, method: 'outright' | 'subsumed' = 'outright'): this {
    const writer = new UnitWriter(subject, method, 1);
    const diagramsOf = (proof: Proof): Diagram[] =>
      proof.kind === 'split'
        ? proof.cases.flatMap(diagramsOf)
        : proof.kind === 'stuck' || method === 'subsumed'
          ? []
          : [diagramOf(subject, undefined, movesOf(proof.left), movesOf(proof.right))];
    const proofs = instancesOf(this.theory, subject.rule).map(proofFor);
    for (const proof of proofs) writer.add(0, proof);
    return this.add(subject, writer, proofs.flatMap(diagramsOf));
  }

  /** Adds the units that the real search finds if it believes the facts. */
  search(name: string, directions = [false, true]): this {
    const { theory, facts } = this;
    for (const reversed of directions) {
      const subject = this.rule(name, reversed);
      const writer = new UnitWriter(subject, 'overlaps', theory.answers.length + theory.reductions.length);
      const { diagrams, open } = computeDiagrams(
        { theory, deterministic: facts.deterministic, closures: facts.closures.map((_, i) => this.closure(i)) },
        subject,
        { transformations: [this.rule(name)], excluded: [], banned: [], restrictions: [], costly: [], effort: 0.2 },
        {
          maxOpen: Infinity,
          onProof: (against, proof) =>
            writer.add(against!.index + (against!.kind === 'answer' ? 0 : theory.answers.length), proof),
        },
      );
      this.skipped += open.length;
      this.add(
        subject,
        writer,
        diagrams.map(({ diagram }) => diagram),
      );
    }
    return this;
  }

  private add({ kind, names, reversed }: Move, writer: UnitWriter, diagrams: Diagram[]): this {
    this.units.push(writer.line());
    const distinct = [...new Map(diagrams.map((each) => [printDiagram(each), each])).values()];
    if (kind === 'transformation') this.goals.push({ name: names[0], reversed, diagrams: distinct });
    return this;
  }

  private termination(goal: GoalName) {
    const diagramsOf = ({ name, reversed }: GoalName) =>
      this.goals.find((each) => each.name === name && each.reversed === reversed)?.diagrams ?? [];
    return terminate(encodeDiagrams(dependencies(goal, diagramsOf).flatMap(diagramsOf), { answersReduce: false }));
  }

  /** Whether the diagrams at hand terminate, if no answer reduces. */
  get terminates(): boolean {
    return this.goals.every((goal) => this.termination(goal).answer === 'YES');
  }

  lines(name: string, contexts?: Claim['contexts'], improvement = false): string[] {
    const header: Header = {
      format: 'lrsx-certificate',
      version: 1,
      calculus: meaningOf(this.calculus),
      ...this.facts,
      goals: this.goals.map((goal) => {
        const outcome = this.termination(goal);
        return { ...goal, termination: outcome.answer === 'YES' ? outcome.proof : { steps: [] } };
      }),
      claims: [{ name, contexts, improvement }],
    };
    return [JSON.stringify(header), ...this.units];
  }

  /** What the checker says to the claim. */
  submit(...claim: Parameters<Forger['lines']>): Promise<string> {
    return verdictOn(this.calculus, this.lines(...claim));
  }
}
