/**
 * The bookkeeping of an induction on the length of the left side's reduction sequence. Claims may use each other in
 * circles, provided that every circle shortens the sequence and none loses track of its length.
 */
import { demand } from '../support.js';

/** What has happened to the left side since the nearest claim above, `from`. */
export interface Trail {
  readonly from?: number;
  readonly shorter: boolean;
  /** It was rewritten by a law that may lengthen the sequence. */
  readonly lost: boolean;
  /** Counted steps of the left side, less those of the right. */
  readonly lead: number;
  /** It has made a counted step. */
  readonly counted: boolean;
}

export const START: Trail = { shorter: false, lost: false, lead: 0, counted: false };

export class Induction {
  private readonly edges: (Trail & { readonly to: number })[] = [];

  rests(trail: Trail, to: number): void {
    this.edges.push({ ...trail, to });
  }

  check(): void {
    const reaches = (start: number, goal: number | undefined, edges: typeof this.edges): boolean => {
      const all = new Set<number | undefined>([start]);
      for (const each of all) for (const { from, to } of edges) if (from === each) all.add(to);
      return all.has(goal);
    };
    const idle = this.edges.filter(({ shorter }) => !shorter);
    const circular = ({ from, to, lost, shorter }: Trail & { to: number }): boolean =>
      (lost && reaches(to, from, this.edges)) || (!shorter && reaches(to, from, idle));
    demand(!this.edges.some(circular), 'a claim rests on itself');
  }
}
