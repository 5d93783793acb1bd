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

/** Fewer diagrams than this are quicker to read one by one. */
const MIN_FAMILY = 4;

const singleName = (arrow: Arrow): string | undefined =>
  arrow.kind === 'reduction' && !arrow.closure && arrow.names.length === 1 ? arrow.names[0] : undefined;

function abstracted({ overlap, join }: Diagram, parameter: string): Diagram {
  const name = singleName(overlap[0]);
  const rename = (arrow: Arrow): Arrow =>
    arrow.kind === 'reduction' && name !== undefined && singleName(arrow) === name
      ? { ...arrow, names: [parameter] }
      : arrow;
  return { overlap: overlap.map(rename), join: join.map(rename) };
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
  return [...groups.values()].flatMap((members): Family[] => {
    if (members.length < MIN_FAMILY) return members.map((member) => ({ diagram: member.diagram, members: [member] }));
    const values = members.flatMap(({ diagram }) => singleName(diagram.overlap[0]) ?? []);
    return [{ diagram: abstracted(members[0].diagram, name), parameter: { name, values }, members }];
  });
}
