/**
 * What the diagrams of a rule owe to other laws. Few overlaps need a search, and only a search looks at all laws or
 * teaches the joiner anything. So if other laws change, but none that a join used, and each search still ends as it
 * did, then all other overlaps would be joined as before.
 */
import { eachCriticalOverlap, type Case, type Move, type Proof } from '@lrsx/overlaps';
import { Joiner, type Open } from './joins/joiner.js';
import { Toolbox, type Means, type Setting } from './joins/toolbox.js';

/** The searches of one rule, as plain data. */
export interface Searches {
  /** The transformations that joins used, or were planned with. */
  readonly used: readonly string[];
  /** For the reductions and answers that needed one: the families left out, and the outcomes by overlap. */
  readonly pairs: readonly {
    readonly against: Pick<Move, 'kind' | 'index'>;
    readonly closed: readonly number[];
    readonly outcomes: Readonly<Record<number, string>>;
  }[];
}

const movesIn = (proof: Proof): Move[] =>
  proof.kind === 'split' ? proof.cases.flatMap(movesIn) : [...proof.left, ...proof.right].map(({ move }) => move);

/** A proof without its substitutions, and all that the joiner has learnt. */
const outcomeOf = (joiner: Joiner, proof: Proof | Open): string =>
  JSON.stringify([proof.kind === 'open' ? null : proof, joiner.knowledge], (key, part: unknown) =>
    key === 'matcher' || key === 'rule' ? undefined : part,
  );

/** Closes overlaps with a joiner, and notes those for which it looked at the laws. */
export class SearchLog {
  private readonly used = new Set<string>();
  private readonly pairs: Searches['pairs'][number][] = [];
  private pair: (Searches['pairs'][number] & { readonly outcomes: Record<number, string> }) | undefined;
  private count = 0;

  constructor(
    private readonly joiner: Joiner,
    private readonly toolbox: Toolbox,
  ) {
    this.used.add(toolbox.step.names[0]);
  }

  /** The overlaps with that rule come next. */
  begin({ kind, index }: Move, closed: readonly number[]): void {
    this.pair = { against: { kind, index }, closed, outcomes: {} };
    this.count = 0;
  }

  close(at: Case, against: Move | undefined): Proof | Open {
    const { joiner, toolbox, pair } = this;
    const { looks } = toolbox;
    const proof = joiner.close(at, against);
    if (pair && toolbox.looks !== looks && proof.kind !== 'open') {
      pair.outcomes[this.count] = outcomeOf(joiner, proof);
      if (this.pairs.at(-1) !== pair) this.pairs.push(pair);
      for (const { kind, names } of movesIn(proof)) if (kind === 'transformation') this.used.add(names[0]);
    }
    this.count++;
    return proof;
  }

  get searches(): Searches {
    return { used: [...new Set([...this.used, ...this.toolbox.familiar])], pairs: this.pairs };
  }
}

/** Whether each search ends with these means as it did before. */
export function searchesAgree(
  setting: Setting,
  step: Move,
  means: Means,
  { pairs }: Searches,
  shouldStop: () => boolean,
): boolean {
  const { theory } = setting;
  const joiner = new Joiner(new Toolbox(setting, step, means), shouldStop, () => {});
  return pairs.every(({ against: { kind, index }, closed, outcomes }) => {
    const against = (kind === 'answer' ? theory.answers : theory.reductions)[index];
    const signal = { aborted: false };
    let [count, missing] = [0, Object.keys(outcomes).length];
    const repeat = (at: Case): void => {
      const outcome = outcomes[count++];
      if (outcome === undefined || signal.aborted) return;
      signal.aborted = outcome !== outcomeOf(joiner, joiner.close(at, against)) || --missing === 0;
    };
    eachCriticalOverlap(theory, step.rule, against.rule, closed, repeat, { signal });
    return missing === 0;
  });
}
