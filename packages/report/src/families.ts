/** Diagrams that differ only in their reduction share one picture, as in the paper: `SR,a` for `a ∈ {…}`. */
import type { DiagramEvidence } from '@lrsx/prove';
import type { Arrow, Diagram } from '@lrsx/syntax';

/** The diagrams that one picture stands for. */
export interface Family {
  readonly diagram: Diagram;
  /** The name that stands for a reduction in `diagram`, and its values. Absent if there is one member. */
  readonly parameter?: { readonly name: string; readonly values: readonly string[] };
  readonly members: readonly DiagramEvidence[];
}

const singleName = (arrow: Arrow): string | undefined =>
  arrow.kind === 'reduction' && !arrow.closure && arrow.names.length === 1 ? arrow.names[0] : undefined;

/** The diagram with the parameter for the reduction of its overlap, there and at its first return in the join. */
function abstracted({ overlap, join }: Diagram, parameter: string): Diagram {
  const name = singleName(overlap[0]);
  const rename = (word: readonly Arrow[]): readonly Arrow[] => {
    const first = word.findIndex((arrow) => name !== undefined && singleName(arrow) === name);
    return word.map((arrow, i) =>
      i === first && arrow.kind === 'reduction' ? { ...arrow, names: [parameter] } : arrow,
    );
  };
  return { overlap: rename(overlap), join: rename(join) };
}

/** Every diagram is in exactly one family, and is its picture with the parameter replaced by one of the values. */
export function familiesOf(diagrams: readonly DiagramEvidence[]): Family[] {
  const arrows = diagrams.flatMap(({ diagram }) => [...diagram.overlap, ...diagram.join]);
  const taken = new Set(arrows.flatMap((arrow) => (arrow.kind === 'reduction' ? arrow.names : [])));
  let name = 'a';
  while (taken.has(name)) name += "'";
  const groups = new Map<string, DiagramEvidence[]>();
  for (const evidence of diagrams) {
    const key = JSON.stringify(abstracted(evidence.diagram, name));
    groups.set(key, [...(groups.get(key) ?? []), evidence]);
  }
  return [...groups.values()].map((members): Family => {
    if (members.length === 1) return { diagram: members[0].diagram, members };
    const values = members.flatMap(({ diagram }) => singleName(diagram.overlap[0]) ?? []);
    return { diagram: abstracted(members[0].diagram, name), parameter: { name, values }, members };
  });
}
