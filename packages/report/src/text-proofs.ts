/** Proofs as text: diagrams in the paper's form, and the goals of symbolic evaluation as an indented outline. */
import type { ProofResult, TransformationResult } from '@lrsx/prove';
import { printDiagram } from '@lrsx/syntax';
import * as proofs from './theorems.js';
import * as say from './wording.js';

export const indent = (lines: readonly string[]): string[] =>
  lines.flatMap((line) => line.split('\n')).map((line) => `  ${line}`);

const plain = (pieces: proofs.Linked): string => pieces.map(({ text }) => text).join('');

function chainLines(chain: proofs.Chain, theorem: proofs.Theorem): string[] {
  const lines = chain.steps.flatMap((step, i) => {
    const { left, right, constraints, claim } = step;
    const lead = proofs.leadOf(chain, i);
    return [
      ...(lead ? [`${lead}:`] : []),
      `${claim ? `Claim ${claim}.  ` : ''}${left}  ≲  ${right}${constraints && `  where ${constraints}`}  -- ${plain(proofs.reasonOf(step, theorem))}`,
    ];
  });
  const cases = chain.cases.flatMap((each) => chainLines(each, theorem));
  return chain.number ? [lines[0], ...indent([...lines.slice(1), ...cases])] : [...lines, ...cases];
}

const theoremLines = (theorem: proofs.Theorem, heading: string, uses: proofs.Linked): string[] => [
  `${heading}, ${proofs.methodOf(theorem)}:`,
  ...indent([
    theorem.derivation.meaning,
    ...(uses.length > 0 ? [plain(uses)] : []),
    ...theorem.derivation.parts.flatMap(({ law, text, goals }) => [
      law ? `For  ${law}` : text,
      ...indent(law ? [text] : []),
      ...indent(proofs.chainsOf(goals).flatMap((chain) => chainLines(chain, theorem))),
    ]),
  ]),
];

function diagramLines(result: TransformationResult): string[] {
  const directions = say.shownDirections(result);
  if (directions.length === 0) return [];
  return [
    `Diagrams of ${result.name}:`,
    ...indent([
      ...(result.reasoning ?? []),
      ...directions.flatMap((direction) => {
        const { helpers, diagrams } = result[direction];
        return [
          `${say.capitalised(direction)}: ${say.directionStatus(result[direction], diagrams.length)}`,
          ...indent(diagrams.map(({ diagram }) => printDiagram(diagram))),
          ...indent(helpers.length > 0 ? [`Uses: ${helpers.join(', ')}`] : []),
        ];
      }),
      ...result.derived.flatMap(({ name, origin, rules }) => [`Derived: ${name}, ${origin}`, ...indent(rules)]),
    ]),
  ];
}

/** The proof of each law, then what several of them share. A paragraph may be empty. */
export function proofParagraphs(proof: ProofResult): string[][] {
  const theorems = proofs.theoremsOf(proof.results);
  const closures = say.shownClosures(proof);
  return [
    ...proof.results.flatMap((result, i) => [
      diagramLines(result),
      ...theorems.proofs[i].map((each) =>
        theoremLines(each.theorem, `Proof of ${each.theorem.name}`, proofs.usesOf(each)),
      ),
    ]),
    ...theorems.lemmas.map((lemma) => theoremLines(lemma, lemma.name, [])),
    closures.length > 0 ? ['Closure rules, proved by induction:', ...indent(closures)] : [],
  ];
}
