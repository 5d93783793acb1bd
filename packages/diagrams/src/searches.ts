/**
 * What the diagrams of a rule owe to other laws. Few overlaps need a search, and only a search looks at all laws or
 * teaches the joiner anything. Any other overlap tries at most the laws of earlier joins. So if laws change, and each
 * overlap that searched or tried one of them still ends as it did, then all others would be joined as before.
 */
import { type Case, type Move, type Proof } from '@lrsx/overlaps';
import { eachCriticalOverlap } from '@lrsx/overlaps/internal';
import { Joiner, type Open } from './joins/joiner.js';
import { Toolbox, type Means, type Setting } from './joins/toolbox.js';
import type { DiagramOptions } from './diagrams.js';

/** How one overlap was closed. */
interface Outcome {
  /** The laws that it tried, beyond the two rules of the overlap; `null` for a search. */
  readonly laws: readonly string[] | null;
  /** The proof without its substitutions, and what the joiner knew after a search. */
  readonly text: string;
}

/** The overlaps of one rule that depend on other laws, as plain data. */
export type Searches = readonly {
  readonly against: Pick<Move, 'kind' | 'index'>;
  /** The families that were left out. */
  readonly closed: readonly number[];
  /** By the number of the overlap. */
  readonly outcomes: Readonly<Record<number, Outcome>>;
}[];

const skeleton = (proof: Proof | Open): unknown =>
  proof.kind === 'open'
    ? null
    : proof.kind === 'split'
      ? [proof.split, proof.cases.map(skeleton)]
      : [proof.kind, ...[proof.left, proof.right].map((way) => way.map(({ move }) => nameOf(move)))];

const nameOf = ({ kind, names, index, reversed }: Move): string => [kind, names, index, reversed].join(' ');

/** Closes the overlap. It has an outcome if that depends on other laws. */
function observe(joiner: Joiner, toolbox: Toolbox, at: Case, against?: Move): [Proof | Open, Outcome?] {
  const { looks, tried } = toolbox;
  tried.clear();
  const proof = joiner.close(at, against);
  const laws = toolbox.looks === looks ? [...tried] : null;
  if (laws?.length === 0) return [proof];
  const withoutRules = (key: string, part: unknown): unknown => (key === 'rule' ? undefined : part);
  const learnt = laws ? '' : JSON.stringify(joiner.knowledge, withoutRules);
  return [proof, { laws, text: JSON.stringify([skeleton(proof), laws]) + learnt }];
}

/** Closes overlaps with a joiner, and notes those that depend on other laws. */
export class SearchLog {
  readonly searches: Searches[number][] = [];
  private pair: (Searches[number] & { readonly outcomes: Record<number, Outcome> }) | undefined;
  private count = 0;

  constructor(
    private readonly joiner: Joiner,
    private readonly toolbox: Toolbox,
  ) {}

  /** The overlaps with that rule come next. */
  begin({ kind, index }: Move, closed: readonly number[]): void {
    this.pair = { against: { kind, index }, closed, outcomes: {} };
    this.count = 0;
  }

  close(at: Case, against: Move | undefined): Proof | Open {
    const { pair } = this;
    const [proof, outcome] = observe(this.joiner, this.toolbox, at, against);
    if (pair && outcome) {
      pair.outcomes[this.count] = outcome;
      if (this.searches.at(-1) !== pair) this.searches.push(pair);
    }
    this.count++;
    return proof;
  }
}

/** Whether each overlap that depends on the `changed` laws ends as it did before. `onProof` gets their new proofs. */
export function searchesAgree(
  setting: Setting,
  step: Move,
  means: Means,
  searches: Searches,
  changed: readonly string[],
  { shouldStop = () => false, onProof }: Pick<DiagramOptions, 'shouldStop' | 'onProof'>,
): boolean {
  const { theory } = setting;
  const toolbox = new Toolbox(setting, step, means);
  const joiner = new Joiner(toolbox, shouldStop, () => {});
  const isTouched = ({ laws }: Outcome): boolean => !laws || laws.some((name) => changed.includes(name));
  return searches.every(({ against: { kind, index }, closed, outcomes }) => {
    const against = (kind === 'answer' ? theory.answers : theory.reductions)[index];
    let [count, missing] = [0, Object.values(outcomes).filter(isTouched).length];
    const signal = { aborted: missing === 0 };
    const repeat = (at: Case): void => {
      const before = outcomes[count++];
      if (!before || !isTouched(before) || signal.aborted) return;
      const [proof, now] = observe(joiner, toolbox, at, against);
      if (proof.kind === 'open' || now?.text !== before.text) return void (signal.aborted = true);
      onProof?.(against, proof, at);
      signal.aborted = --missing === 0;
    };
    if (missing > 0) eachCriticalOverlap(theory, step.rule, against.rule, closed, repeat, { signal });
    return missing === 0;
  });
}
