/** A proof by symbolic evaluation in LaTeX. Cases are numbered paragraphs, since lists nest only a few levels deep. */
import { latexMath, latexText } from './latex-text.js';
import * as proofs from './theorems.js';

/** Deeper cases are told by their numbers alone, so that a line keeps room for its goal. */
const DEEPEST_INDENT = 8;

export const GOAL_MACROS = String.raw`% A case's heading, and a goal with its reason, each at a depth.
\newcommand{\lrsxcase}[2]{{\par\raggedright\leftskip=#1em\small\textbf{#2}\par\nopagebreak}}
\newcommand{\lrsxgoal}[4]{{\par\parskip=.2ex\raggedright\leftskip=#1em\hangindent=2em\small
  #2$#3$\hskip1em\penalty-9{\footnotesize\itshape#4}\par}}`;

const linked = (pieces: proofs.Linked): string =>
  pieces.map(({ text, target }) => (target ? `\\hyperlink{${target}}{${latexText(text)}}` : latexText(text))).join('');

function chainLines(chain: proofs.Chain, theorem: proofs.Theorem, depth: number): string[] {
  const indent = Math.min(depth, DEEPEST_INDENT);
  return [
    ...chain.steps.flatMap((step, i) => {
      const { left, right, constraints, claim } = step;
      const lead = proofs.leadOf(chain, i);
      const label = claim
        ? `\\leavevmode\\hypertarget{${proofs.claimId(theorem, claim)}}{\\textbf{Claim ${claim}.}} `
        : '';
      const goal = latexMath(`${left} ≲ ${right}${constraints && ` where ${constraints}`}`);
      return [
        ...(lead ? [`\\lrsxcase{${indent}}{${latexText(lead)}}`] : []),
        `\\lrsxgoal{${indent}}{${label}}{${goal}}{${linked(proofs.reasonOf(step, theorem))}}`,
      ];
    }),
    ...chain.cases.flatMap((each) => chainLines(each, theorem, depth + 1)),
  ];
}

const theoremLines = (theorem: proofs.Theorem, heading: string, uses: proofs.Linked): string[] => [
  `\\subsection*{\\hypertarget{${theorem.id}}{}${latexText(heading)} {\\normalfont\\normalsize(${proofs.methodOf(theorem)})}}`,
  `${latexText(theorem.derivation.meaning)} ${linked(uses)}\n`,
  ...theorem.derivation.parts.flatMap(({ law, text, goals }) => [
    '\\medskip',
    ...(law ? [`{\\raggedright\\textbf{For} $${latexMath(law)}$\\par\\nopagebreak}`] : []),
    `${latexText(text)}\n`,
    ...proofs.chainsOf(goals).flatMap((chain) => chainLines(chain, theorem, 1)),
  ]),
];

export const lawProofLines = (proof: proofs.LawProof): string[] =>
  theoremLines(proof.theorem, proofs.proofHeading(proof), proofs.usesOf(proof));

export const lemmaLines = (lemma: proofs.Theorem): string[] => theoremLines(lemma, lemma.name, []);
