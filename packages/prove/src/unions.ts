/** Reductions that a file unites are shown under the name of their union. Proofs keep them apart. */
import type { Arrow, Calculus, Diagram } from '@lrsx/syntax';

/** Each name is replaced by the first union that has it. */
export function unite(names: readonly string[], { unions }: Calculus): string[] {
  const unionOf = (name: string): string =>
    unions.find(({ kind, members }) => kind === 'reduction' && members.includes(name))?.name ?? name;
  return [...new Set(names.map(unionOf))].sort();
}

export function withUnions({ overlap, join }: Diagram, calculus: Calculus): Diagram {
  const rename = (arrow: Arrow): Arrow =>
    arrow.kind === 'reduction' ? { ...arrow, names: unite(arrow.names, calculus) } : arrow;
  return { overlap: overlap.map(rename), join: join.map(rename) };
}
