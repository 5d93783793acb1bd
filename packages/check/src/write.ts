/** Writes the units of a certificate. The checker does not rely on this. */
import type { Move, Proof, Step } from '@lrsx/overlaps';
import type { Head, Scoped } from '@lrsx/syntax/internal';
import type { MoveReference, Unit } from './format.js';

const referTo = ({ kind, names, index, reversed }: Move): MoveReference => ({
  kind,
  name: kind === 'transformation' ? names[0] : '',
  index,
  reversed,
});

function indexIn<Key>(table: Map<Key, number>, key: Key): number {
  const known = table.get(key);
  if (known !== undefined) return known;
  table.set(key, table.size);
  return table.size - 1;
}

/** Collects the proofs of one unit. Equal values are stored once. */
export class UnitWriter {
  private readonly moves = new Map<Move, number>();
  private readonly heads = new Map<Head, number>();
  private readonly values = new Map<string, number>();
  private readonly proofs: Proof<string>[][];
  private families: (readonly number[])[] | undefined;

  /** The unit has that many `lists` of proofs. */
  constructor(
    private readonly subject: Move,
    private readonly method: Unit['method'],
    lists: number,
  ) {
    this.proofs = Array.from({ length: lists }, () => []);
  }

  add(list: number, proof: Proof): void {
    this.proofs[list].push(this.proof(proof));
  }

  /** Says that the lists are for `eachCriticalOverlap`, and which slots this one leaves out. */
  close(list: number, slots: readonly number[]): void {
    (this.families ??= this.proofs.map(() => []))[list] = slots;
  }

  /** The line of the certificate. */
  line(): string {
    const unit: Unit = {
      subject: referTo(this.subject),
      method: this.method,
      moves: [...this.moves.keys()].map(referTo),
      heads: [...this.heads.keys()].map(({ kind, name, cls, nonEmpty }) => [kind, name, cls?.name ?? '', nonEmpty]),
      values: [...this.values.keys()],
      proofs: this.proofs,
      families: this.families,
    };
    return JSON.stringify(unit);
  }

  private proof(proof: Proof): Proof<string> {
    if (proof.kind === 'split') return { ...proof, cases: proof.cases.map((each) => this.proof(each)) };
    const step = ({ move, matcher }: Step): string =>
      [
        indexIn(this.moves, move),
        ...matcher.map((value) => indexIn(this.values, this.numbers(value, []).join(' '))),
      ].join(' ');
    return { kind: proof.kind, left: proof.left.map(step), right: proof.right.map(step) };
  }

  private numbers(nodes: readonly Scoped[], into: number[]): number[] {
    into.push(nodes.length);
    for (const { head, binds, uses, parts } of nodes) {
      into.push(indexIn(this.heads, head), binds.length, ...binds, uses.length, ...uses);
      this.numbers(parts, into);
    }
    return into;
  }
}
