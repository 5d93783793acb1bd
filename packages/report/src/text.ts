/** A result as text for a person at a terminal. Expressions are never wrapped, so that they can be copied. */
import type { Counterexample } from '@lrsx/ground';
import type { Obstacle, ProofResult, TransformationResult, Verdict } from '@lrsx/prove';
import { printDiagram } from '@lrsx/syntax';
import { helpRows, searchNotes } from './help.js';
import * as say from './wording.js';

/** Settings of `textReport`. */
export interface TextOptions {
  /** Marks the verdicts with ANSI colours. */
  readonly colour?: boolean;
}

/** The rest of what is open is only counted; JSON and the page have all of it. */
const SHOWN_OBSTACLES = 3;
const COLOURS: Readonly<Record<Verdict, number>> = {
  correct: 32,
  'convergence-equivalent': 36,
  incorrect: 31,
  unknown: 33,
};

const indent = (lines: readonly string[]): string[] =>
  lines.flatMap((line) => line.split('\n')).map((line) => `  ${line}`);

function table(rows: readonly say.Row[]): string[] {
  const width = rows.reduce((widest, [label]) => Math.max(widest, label.length), 0);
  return rows.map(([label, value]) => `${label.padEnd(width)}  ${value}`);
}

const counterexampleLines = (counterexample: Counterexample): string[] => [
  `Counterexample, by rule ${counterexample.rule}:`,
  ...indent([`${counterexample.before}  ==>  ${counterexample.after}`, ...table(say.outcomeRows(counterexample))]),
  ...say
    .sidesOf(counterexample)
    .flatMap(({ heading, paths }) => [
      heading,
      ...paths.flatMap(({ rows, ending }) => indent([...table(rows), ending])),
    ]),
];

function obstacleLines(obstacle: Obstacle): string[] {
  const details =
    obstacle.kind === 'overlap'
      ? table(say.overlapRows(obstacle.overlap, obstacle.direction, obstacle.nearest))
      : obstacle.kind === 'termination'
        ? obstacle.diagrams.map(printDiagram)
        : [];
  return [
    `Open: ${say.obstacleHeadline(obstacle)}`,
    ...indent([...details, ...table(helpRows(obstacle)), `Advice: ${obstacle.advice}`]),
  ];
}

function bodyLines(result: TransformationResult): string[] {
  const { verdict, assumptions, improvement, derived, counterexample, repair, open, warnings = [] } = result;
  const hidden = open.length - SHOWN_OBSTACLES;
  return [
    ...warnings.map(say.warningNote),
    ...(verdict === 'convergence-equivalent' ? [say.MEANINGS[verdict]] : []),
    ...assumptions.map((assumption) => `Assumes: ${assumption}`),
    ...(result.reasoning ?? []),
    ...(improvement === undefined ? [] : [say.improvementNote(improvement)]),
    ...searchNotes(result),
    ...open.slice(0, SHOWN_OBSTACLES).flatMap(obstacleLines),
    ...(hidden > 0 ? [`Open: ${hidden} more, which the JSON and HTML reports list.`] : []),
    ...say.shownDirections(result).flatMap((direction) => {
      const { helpers, diagrams } = result[direction];
      return [
        `${say.capitalised(direction)}: ${say.directionStatus(result[direction])}`,
        ...indent(diagrams.map(({ diagram }) => printDiagram(diagram))),
        ...indent(helpers.length > 0 ? [`Uses: ${helpers.join(', ')}`] : []),
      ];
    }),
    ...derived.flatMap(({ name, origin, rules }) => [`Derived: ${name}, ${origin}`, ...indent(rules)]),
    ...(counterexample ? counterexampleLines(counterexample) : []),
    ...say
      .shouldOf(result)
      .flatMap(({ note, counterexample: pair }) => [note, ...indent(pair ? counterexampleLines(pair) : [])]),
    ...(repair ? [say.repairNote(repair.proved), ...indent([repair.constraints])] : []),
  ];
}

/** What a verdict claims and rests on, without its diagrams: short enough to stand beside the rule in an editor. */
export function evidenceText(result: TransformationResult): string {
  const none = { proved: false, overlaps: 0, joins: 0, diagrams: [], helpers: [] };
  const claim = result.verdict === 'correct' || result.verdict === 'unknown' ? [say.MEANINGS[result.verdict]] : [];
  return [...claim, ...bodyLines({ ...result, forking: none, commuting: none, derived: [] })].join('\n');
}

const showsClosure = (result: TransformationResult): boolean =>
  say
    .shownDirections(result)
    .flatMap((direction) => result[direction].diagrams)
    .some(({ diagram }) => diagram.join.some((arrow) => arrow.kind === 'reduction' && arrow.closure));

/** Each verdict with its evidence, then a summary. Warnings that bear on no verdict are left to the caller. */
export function textReport(proof: ProofResult, { colour = false }: TextOptions = {}): string {
  const verdictOf = ({ verdict, improvement }: TransformationResult): string =>
    (colour ? `\x1b[1;${COLOURS[verdict]}m${verdict}\x1b[0m` : verdict) + (improvement ? ', improvement' : '');
  const { results, closures, interrupted } = proof;
  const paragraphs = [
    ...results.map((result) => [`${result.name}: ${verdictOf(result)}`, ...indent(bodyLines(result))]),
    closures.length > 0 && results.some(showsClosure)
      ? ['Closure rules, proved by induction:', ...indent(closures)]
      : [],
    [
      ...(interrupted ? [say.INTERRUPTED] : []),
      `Summary: ${say.tally(proof)}`,
      ...indent(
        results.length > 1
          ? table(results.map((result) => [result.name, verdictOf(result) + say.doubtMark(result)]))
          : [],
      ),
    ],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
