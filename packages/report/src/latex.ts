/** A result as a LaTeX document for pdflatex, from which rules and diagrams can be copied into a paper. */
import type { Counterexample } from '@lrsx/ground';
import type { Direction, DirectionResult, Obstacle, ProofResult, TransformationResult } from '@lrsx/prove';
import type { Calculus, Diagram } from '@lrsx/syntax';
import { explainTermination } from '@lrsx/terminate';
import { printTrsRule } from '@lrsx/trs-encode';
import { familiesOf, type Family } from './families.js';
import { GLOSSARY, glossaryOf } from './glossary.js';
import { DEFAULT_TITLE, type DocumentOptions } from './html.js';
import { GOAL_MACROS, lawProofLines, lemmaLines } from './latex-derivation.js';
import { CYRILLIC_COMMAND, latexMath, latexText } from './latex-text.js';
import { blocksOf, helperRules, rulesOf } from './statement.js';
import { type LawProof, theoremsOf } from './theorems.js';
import { diagramTikz } from './tikz.js';
import { helpRows, searchNotes } from './help.js';
import * as say from './wording.js';

const PREAMBLE = String.raw`\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage[margin=25mm]{geometry}
\usepackage{amsmath,amssymb,graphicx,tikz-cd}
\usepackage[bookmarks=false,colorlinks,linkcolor=blue!60!black]{hyperref}
\setlength{\parindent}{0pt}
\setlength{\parskip}{.6ex}
% A labelled formula, which may run over several lines.
\newcommand{\lrsxrow}[2]{{\par\raggedright\hangindent=9em\leavevmode
  \sbox0{#1\quad}\ifdim\wd0<7em\makebox[7em][l]{\usebox0}\else\usebox0\fi$#2$\par}}
% A diagram over its caption, shrunk if it is wider than the text.
\newsavebox{\lrsxbox}
\newcommand{\lrsxdiagram}[2]{\sbox{\lrsxbox}{#1}%
  \ifdim\wd\lrsxbox>\linewidth\sbox{\lrsxbox}{\resizebox{\linewidth}{!}{\usebox{\lrsxbox}}}\fi
  \parbox{\wd\lrsxbox}{\centering\usebox{\lrsxbox}\par\footnotesize#2}\hspace{1.5em}}
${GOAL_MACROS}`;

/** Only a document with Cyrillic letters needs their fonts, which not every installation has. */
const CYRILLIC_PREAMBLE = String.raw`\usepackage[T2A,T1]{fontenc}
\DeclareRobustCommand{${CYRILLIC_COMMAND}}[1]{{\fontencoding{T2A}\fontfamily{cmr}\selectfont#1}}`;

/** A larger rewrite system would fill pages. */
const LISTED_RULES = 30;

const paragraph = (text: string): string => `\n${latexText(text)}\n`;

/** A label such as `-gc->` or `<-gc-` becomes an arrow. */
function row(label: string, formula: string): string {
  const arrow = /^-(.+)->$|^<-(.+)-$/.exec(label);
  const head = arrow
    ? `$\\x${arrow[1] ? 'right' : 'left'}arrow{\\textsf{${latexText(arrow[1] ?? arrow[2])}}}$`
    : `\\textsf{${latexText(label)}}`;
  return `\\lrsxrow{${head}}{${latexMath(formula)}}`;
}

function ruleRow(text: string): string {
  const labelled = /^\{([^}]*)\}\s*(.*)$/s.exec(text);
  if (labelled) return row(`(${labelled[1]})`, labelled[2]);
  const [, keyword = '', rest] = /^(?:(define|declare|union|ANSWER) )?(.*)$/s.exec(text)!;
  return row(keyword.toLowerCase(), rest);
}

function pictures(families: readonly { diagram: Diagram; parameter?: Family['parameter'] }[]): string[] {
  const figures = families.map(({ diagram, parameter }) => {
    const caption = parameter ? `\\textsf{${latexText(`${parameter.name} ∈ {${parameter.values.join(', ')}}`)}}` : '';
    return `\\lrsxdiagram{${diagramTikz(diagram)}}{${caption}}`;
  });
  return figures.length > 0 ? ['\\begin{flushleft}\\setlength{\\lineskip}{2ex}', ...figures, '\\end{flushleft}'] : [];
}

const counterexampleLines = (counterexample: Counterexample): string[] => [
  `\\subsection*{Counterexample, by rule ${latexText(counterexample.rule)}}`,
  ...say.outcomeRows(counterexample).map((entry) => row(...entry)),
  ...say
    .sidesOf(counterexample)
    .flatMap(({ heading, paths }) => [
      `\n\\textbf{${heading}}`,
      ...paths.flatMap(({ rows, ending }) => [...rows.map((entry) => row(...entry)), paragraph(ending)]),
    ]),
];

const obstacleLines = (obstacle: Obstacle): string[] => [
  paragraph(say.obstacleHeadline(obstacle)),
  ...say.obstacleRows(obstacle).map(([label, value]) => row(label, value)),
  ...(obstacle.kind === 'termination' ? pictures(obstacle.diagrams.map((diagram) => ({ diagram }))) : []),
  ...helpRows(obstacle).map(([label, value]) => row(label, value)),
  paragraph(`Advice: ${obstacle.advice}`),
];

function directionLines(result: DirectionResult, direction: Direction): string[] {
  const { diagrams, helpers, termination, proved } = result;
  const families = familiesOf(diagrams);
  const rules = termination?.system.rules ?? [];
  return [
    `\\subsection*{${say.capitalised(direction)} diagrams {\\normalfont\\normalsize(${say.directionStatus(result, families.length)})}}`,
    paragraph(`${proved ? '' : 'To show: '}${say.CLAIMS[direction]}`),
    ...pictures(families),
    ...(helpers.length > 0 ? [paragraph(`The proof also uses the diagrams of ${helpers.join(', ')}.`)] : []),
    ...(termination
      ? [
          '\n\\textbf{Why the induction ends.} {\\small',
          ...(rules.length <= LISTED_RULES
            ? [
                'As rewrite rules, the diagrams are:',
                ...rules.map(
                  (rule) => `{\\par\\raggedright\\parskip=0pt\\quad\\textsf{${latexText(printTrsRule(rule))}}\\par}`,
                ),
              ]
            : [latexText('The HTML report lists the diagrams as rewrite rules.')]),
          ...explainTermination(termination.system, termination.proof).map(paragraph),
          '}',
        ]
      : []),
  ];
}

function section(
  result: TransformationResult,
  index: number,
  proofs: readonly LawProof[],
  calculus: Calculus,
): string[] {
  const { name, verdict, assumptions, improvement, derived, counterexample, repair, open, warnings = [] } = result;
  return [
    `\n\\section*{\\hypertarget{law-${index + 1}}{}\\textsf{${latexText(name)}}: ${verdict}}`,
    ...warnings.map((warning) => paragraph(say.warningNote(warning))),
    ...rulesOf(calculus, name).map(ruleRow),
    paragraph(say.meaningOf(result)),
    ...assumptions.map((assumption) => paragraph(`Assumes: ${assumption}.`)),
    ...(result.reasoning ?? []).map((sentence) => paragraph(sentence)),
    ...(improvement === undefined ? [] : [paragraph(say.improvementNote(improvement))]),
    ...say.shownDirections(result).flatMap((direction) => directionLines(result[direction], direction)),
    ...(derived.length > 0 ? ['\\subsection*{Derived transformations}'] : []),
    ...derived.flatMap(({ name, origin, rules }) => [paragraph(`${name}, ${origin}:`), ...rules.map(ruleRow)]),
    ...(counterexample ? counterexampleLines(counterexample) : []),
    ...say
      .shouldOf(result)
      .flatMap(({ note, counterexample: pair }) => [paragraph(note), ...(pair ? counterexampleLines(pair) : [])]),
    ...proofs.flatMap(lawProofLines),
    ...(repair ? [paragraph(say.repairNote(repair.proved)), row('', repair.constraints)] : []),
    ...(open.length > 0
      ? [
          '\\subsection*{What is open}',
          ...searchNotes(result).map((note) => paragraph(note)),
          ...open.flatMap(obstacleLines),
        ]
      : []),
  ];
}

/** The verdicts, the calculus, and each transformation with its rules and its proof. Diagrams are tikz-cd. */
export function latexReport(
  calculus: Calculus,
  proof: ProofResult,
  { title = DEFAULT_TITLE }: DocumentOptions = {},
): string {
  const { proofs, lemmas } = theoremsOf(proof.results);
  const [helpers, closures] = [helperRules(calculus, proof.results), say.shownClosures(proof)];
  const verdicts = proof.results.map(
    ({ name, verdict }, i) => `\\hyperlink{law-${i + 1}}{\\textsf{${latexText(name)}}}:\\nobreakspace ${verdict}`,
  );
  const body = [
    '\\begin{document}',
    `{\\LARGE\\bfseries ${latexText(title)}\\par}`,
    paragraph(`${say.capitalised(say.tally(proof))}.${proof.interrupted ? ` ${say.INTERRUPTED}` : ''}`),
    ...proof.warnings.map((warning) => paragraph(say.warningNote(warning))),
    ...(verdicts.length > 1 ? [`{\\raggedright ${verdicts.join(';\n')}.\\par}`] : []),
    ...(proof.deterministic || proof.interrupted ? [] : [paragraph(say.NONDETERMINISTIC)]),
    'The \\hyperlink{glossary}{last section} defines the words and signs of this report.',
    '\\section*{The calculus}',
    ...blocksOf(calculus).flatMap(({ heading, statements }) => [
      `\\subsection*{${heading}}`,
      ...statements.map(ruleRow),
    ]),
    ...proof.results.flatMap((result, i) => section(result, i, proofs[i], calculus)),
    ...(lemmas.length > 0 ? ['\\section*{Lemmas}', ...lemmas.flatMap(lemmaLines)] : []),
    ...(helpers.length > 0
      ? ['\\section*{Other transformations}', paragraph(say.HELPERS), ...helpers.map(ruleRow)]
      : []),
    ...(closures.length > 0 ? ['\\section*{Closure rules}', paragraph(say.CLOSURES), ...closures.map(ruleRow)] : []),
    `\\section*{\\hypertarget{glossary}{}${GLOSSARY}}`,
    ...glossaryOf(proof, calculus).map(([word, meaning]) => `\\textbf{${latexText(word)}:} ${latexText(meaning)}\n`),
    '\\end{document}\n',
  ].join('\n');
  return [PREAMBLE, ...(body.includes(CYRILLIC_COMMAND) ? [CYRILLIC_PREAMBLE] : []), body].join('\n');
}
