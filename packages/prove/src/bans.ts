/** When diagrams loop, the search is run again without one of them. This is the record of that for one attempt. */
import { printDiagram, type Diagram } from '@lrsx/syntax';
import type { Attempt, Failure, Rules } from './pool.js';

const isSquare = ({ overlap, join }: Diagram): boolean =>
  printDiagram({ overlap, join }) === printDiagram({ overlap, join: overlap.toReversed() });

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
    return !isSquare(diagram) && this.tried.length < this.limit && !this.tried.includes(printDiagram(diagram));
  }

  /** Has the rules that gave the diagram searched again. */
  ban(diagram: Diagram, failure: Failure): void {
    const { rules } = this.attempt.state;
    const text = printDiagram(diagram);
    this.first ??= { rules, failure };
    this.before = rules;
    this.tried.push(text);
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
  }

  /** The bans were bearable only with a helper that has failed since. */
  lift(): void {
    this.banned = [];
    this.first = undefined;
  }
}
