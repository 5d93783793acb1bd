/** When diagrams loop, the search is run again without one of them. This is the record of that for one attempt. */
import { printDiagram, type Diagram } from '@lrsx/syntax';
import { failureOf, type Attempt, type Failure, type Rules } from './pool.js';

const isSquare = ({ overlap, join }: Diagram): boolean =>
  printDiagram({ overlap, join }) === printDiagram({ overlap, join: overlap.toReversed() });

/** Whether the join takes a helper backwards and then its own transformation. Often that only restates the overlap. */
function goesBack({ overlap, join }: Diagram): boolean {
  const steps = [...join, ...overlap.slice(-1)].filter((arrow) => arrow.kind === 'transformation');
  const own = steps.pop()?.name;
  const first = steps.findIndex(({ name, points }) => name !== own && points === 'left');
  return first >= 0 && steps.slice(first).some(({ name }) => name === own);
}

/** Whether the loop has such a join. No split mends that. */
export const restates = (failure: Failure | undefined): boolean =>
  failure?.kind === 'termination' && failure.diagrams.some(goesBack);

export type BansOf = (attempt: Attempt) => Bans;

export class Bans {
  /** The diagrams, in their text form, that no join may give. */
  banned: readonly string[] = [];
  /** Those that a ban was tried for. */
  readonly tried: string[] = [];
  /** The rules as they were before the last ban, until the search without that diagram is over. */
  private before: Rules | undefined;
  /** The rules and their loop before any ban. If no other choice terminates, these explain it best. */
  private first: { rules: Rules; failure: Failure } | undefined;

  constructor(
    private readonly attempt: Attempt,
    private readonly limit: number,
  ) {}

  get isTrying(): boolean {
    return this.before !== undefined;
  }

  mayBan(diagram: Diagram): boolean {
    const { entry, reversed } = this.attempt;
    // Where bans have been in vain before, for this direction or for the whole that it is a part of, few are tried.
    const isRetry = [entry, entry.parent].some((each) => each?.attempts[Number(reversed)].hasLooped);
    const hasRoom = this.tried.length < (isRetry ? this.limit / 4 : this.limit);
    return hasRoom && !isSquare(diagram) && !this.tried.includes(printDiagram(diagram));
  }

  /** Has the rules that gave the diagram searched again. */
  ban(diagram: Diagram, failure: Failure): void {
    const { rules } = this.attempt.state;
    const text = printDiagram(diagram);
    this.first ??= { rules, failure };
    this.before = rules;
    // Such joins come in many variants, so each counts twice.
    this.tried.push(...(goesBack(diagram) ? [text, text] : [text]));
    this.banned = [...this.banned, text];
    this.attempt.forget((rule) => rule.diagrams.some((each) => printDiagram(each.diagram) === text));
  }

  /** After a search: a rule that did not join takes the last ban back, or else fails the attempt. */
  searched(): void {
    const { attempt, before } = this;
    this.before = undefined;
    if (attempt.state.rules.every((rule) => !rule || rule.status === 'complete')) return;
    if (!before) return attempt.fail({ kind: 'joins' });
    attempt.update({ rules: before });
    this.banned = this.banned.slice(0, -1);
  }

  giveUp(failure: Failure): void {
    if (this.first) this.attempt.update({ rules: this.first.rules });
    this.attempt.fail(this.first?.failure ?? failure);
    if (restates(failureOf(this.attempt))) this.attempt.entry.hypothesisFirst ??= 'of reversed';
  }

  /** The bans were bearable only with a helper that has failed since. */
  lift(): void {
    this.banned = [];
    this.first = undefined;
  }
}
