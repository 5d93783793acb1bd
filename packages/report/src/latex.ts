/** A result as a LaTeX document for pdflatex, from which rules and diagrams can be copied into a paper. */
import type { Counterexample } from '@lrsx/ground';
import type { Obstacle, ProofResult, TransformationResult } from '@lrsx/prove';
import { type Calculus, type Diagram, printConstraints, printRule, printTerm, type Rule } from '@lrsx/syntax';
import { familiesOf, type Family } from './families.js';
import { DEFAULT_TITLE, type DocumentOptions } from './html.js';
import { CYRILLIC_COMMAND, latexMath, latexText } from './latex-text.js';
import { diagramTikz } from './tikz.js';
import { helpRows, searchNotes } from './help.js';
import * as say from './wording.js';

const PREAMBLE = String.raw`\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage[margin=25mm]{geometry}
\usepackage{amsmath,graphicx,tikz-cd}
\setlength{\parindent}{0pt}
\setlength{\parskip}{.6ex}
% A labelled formula, which may run over several lines.
\newcommand{\lrsxrow}[2]{{\par\raggedright\hangindent=9em\leavevmode
  \sbox0{#1\quad}\ifdim\wd0<7em\makebox[7em][l]{\usebox0}\else\usebox0\fi$#2$\par}}
% A diagram over its caption, shrunk if it is wider than the text.
\newsavebox{\lrsxbox}
\newcommand{\lrsxdiagram}[2]{\sbox{\lrsxbox}{#1}%
  \ifdim\wd\lrsxbox>\linewidth\sbox{\lrsxbox}{\resizebox{\linewidth}{!}{\usebox{\lrsxbox}}}\fi
  \parbox{\wd\lrsxbox}{\centering\usebox{\lrsxbox}\par\footnotesize#2}\hspace{1.5em}}`;

/** Only a document with Cyrillic letters needs their fonts, which not every installation has. */
const CYRILLIC_PREAMBLE = String.raw`\usepackage[T2A,T1]{fontenc}
\DeclareRobustCommand{${CYRILLIC_COMMAND}}[1]{{\fontencoding{T2A}\fontfamily{cmr}\selectfont#1}}`;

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
  return labelled ? row(`(${labelled[1]})`, labelled[2]) : row('', text);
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
  ...(obstacle.kind === 'overlap'
    ? say.overlapRows(obstacle.overlap, obstacle.direction, obstacle.nearest).map(([label, value]) => row(label, value))
    : []),
  ...(obstacle.kind === 'termination' ? pictures(obstacle.diagrams.map((diagram) => ({ diagram }))) : []),
  ...helpRows(obstacle).map(([label, value]) => row(label, value)),
  paragraph(`Advice: ${obstacle.advice}`),
];

function section(result: TransformationResult, rules: readonly Rule[]): string[] {
  const { name, verdict, assumptions, improvement, derived, counterexample, repair, open, warnings = [] } = result;
  return [
    `\n\\section*{\\textsf{${latexText(name)}}: ${verdict}}`,
    ...warnings.map((warning) => paragraph(say.warningNote(warning))),
    ...rules.filter((rule) => rule.name === name).map((rule) => ruleRow(printRule(rule, 'transformation'))),
    paragraph(say.meaningOf(result)),
    ...assumptions.map((assumption) => paragraph(`Assumes: ${assumption}.`)),
    ...(result.reasoning ?? []).map((sentence) => paragraph(sentence)),
    ...(improvement === undefined ? [] : [paragraph(say.improvementNote(improvement))]),
    ...say.shownDirections(result).flatMap((direction) => {
      const { diagrams, helpers } = result[direction];
      return [
        `\\subsection*{${say.capitalised(direction)} diagrams {\\normalfont\\normalsize(${say.directionStatus(result[direction])})}}`,
        ...pictures(familiesOf(diagrams)),
        ...(helpers.length > 0 ? [paragraph(`The proof also uses the diagrams of ${helpers.join(', ')}.`)] : []),
      ];
    }),
    ...(derived.length > 0 ? ['\\subsection*{Derived transformations}'] : []),
    ...derived.flatMap(({ name, origin, rules }) => [paragraph(`${name}, ${origin}:`), ...rules.map(ruleRow)]),
    ...(counterexample ? counterexampleLines(counterexample) : []),
    ...say
      .shouldOf(result)
      .flatMap(({ note, counterexample: pair }) => [paragraph(note), ...(pair ? counterexampleLines(pair) : [])]),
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

/** The rules of the calculus, and each transformation with its verdict and its tikz-cd diagrams. */
export function latexReport(
  calculus: Calculus,
  proof: ProofResult,
  { title = DEFAULT_TITLE }: DocumentOptions = {},
): string {
  const body = [
    '\\begin{document}',
    `{\\LARGE\\bfseries ${latexText(title)}\\par}`,
    paragraph(`${say.capitalised(say.tally(proof))}.${proof.interrupted ? ` ${say.INTERRUPTED}` : ''}`),
    ...proof.warnings.map((warning) => paragraph(say.warningNote(warning))),
    '\\section*{Standard reduction and answers}',
    ...calculus.reductions.map((rule) => ruleRow(printRule(rule, 'reduction'))),
    ...calculus.answers.map(({ term, constraints }) =>
      row('answer', [printTerm(term), printConstraints(constraints)].filter(Boolean).join(' where ')),
    ),
    ...(proof.closures.length > 0 ? ['\\subsection*{Closure rules}', ...proof.closures.map(ruleRow)] : []),
    ...proof.results.flatMap((result) => section(result, calculus.transformations)),
    '\\end{document}\n',
  ].join('\n');
  return [PREAMBLE, ...(body.includes(CYRILLIC_COMMAND) ? [CYRILLIC_PREAMBLE] : []), body].join('\n');
}
