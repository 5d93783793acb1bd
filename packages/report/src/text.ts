/** A result as text for a person at a terminal. Expressions are never wrapped, so that they can be copied. */
import type { Counterexample } from '@lrsx/ground';
import type { Obstacle, ProofResult, TransformationResult, Verdict } from '@lrsx/prove';
import { printDiagram } from '@lrsx/syntax';
import { helpRows, searchNotes } from './help.js';
import { indent, proofParagraphs } from './text-proofs.js';
import * as say from './wording.js';

/** Settings of `textReport`. */
export interface TextOptions {
  /** Marks the verdicts with ANSI colours. */
  readonly colour?: boolean;
  /** Shows every proof and evaluation, however long the text gets. */
  readonly proofs?: boolean;
}

/** A longer report leaves out its proofs, and if that is not enough, the steps of its counterexamples. */
const SHORT_LINES = 60;
/** The rest of what is open is only counted; JSON and the page have all of it. */
const SHOWN_OBSTACLES = 3;
const COLOURS: Readonly<Record<Verdict, number>> = {
  correct: 32,
  'convergence-equivalent': 36,
  incorrect: 31,
  unknown: 33,
};

function table(rows: readonly say.Row[]): string[] {
  const width = rows.reduce((widest, [label]) => Math.max(widest, label.length), 0);
  return rows.map(([label, value]) => `${label.padEnd(width)}  ${value}`);
}

function counterexampleLines(counterexample: Counterexample, brief: boolean): string[] {
  const sides = say.sidesOf(counterexample);
  const pair = [`${counterexample.before}  ==>  ${counterexample.after}`, ...table(say.outcomeRows(counterexample))];
  if (brief)
    return [`Counterexample:  ${pair[0]}`, ...pair.slice(1), sides.map(({ heading }) => `${heading}.`).join(' ')];
  return [
    `Counterexample, by rule ${counterexample.rule}:`,
    ...indent(pair),
    ...sides.flatMap(({ heading, paths }) => [
      heading,
      ...paths.flatMap(({ rows, ending }) => indent([...table(rows), ending])),
    ]),
  ];
}

const obstacleLines = (obstacle: Obstacle): string[] => [
  `Open: ${say.obstacleHeadline(obstacle)}`,
  ...indent([
    ...(obstacle.kind === 'termination' ? obstacle.diagrams.map(printDiagram) : table(say.obstacleRows(obstacle))),
    ...table(helpRows(obstacle)),
    `Advice: ${obstacle.advice}`,
  ]),
];

/** What limits a verdict. It stands right under it. */
const caveatLines = ({ verdict, assumptions, warnings = [] }: TransformationResult): string[] => [
  ...warnings.map(say.warningNote),
  ...(verdict === 'convergence-equivalent' ? [say.MEANINGS[verdict]] : []),
  ...assumptions.map((assumption) => `Assumes: ${assumption}`),
];

/** What the author of the law has to look at. */
function attentionLines(result: TransformationResult, brief: boolean): string[] {
  const { counterexample, repair, open } = result;
  const shown = open.slice(0, brief ? 1 : SHOWN_OBSTACLES);
  const hidden = open.length - shown.length;
  return [
    ...searchNotes(result),
    ...shown.flatMap(obstacleLines),
    ...(hidden > 0 ? [`Open: ${hidden} more, which the JSON and HTML reports list.`] : []),
    ...(counterexample ? counterexampleLines(counterexample, brief) : []),
    ...(result.should?.verdict === 'incorrect' ? say.shouldOf(result) : []).flatMap(
      ({ note, counterexample: pair }) => [note, ...indent(pair ? counterexampleLines(pair, brief) : [])],
    ),
    ...(repair ? [say.repairNote(repair.proved), ...indent([repair.constraints])] : []),
  ];
}

/** What a verdict claims and rests on, without its proof: short enough to stand beside the rule in an editor. */
export function evidenceText(result: TransformationResult): string {
  const { verdict, improvement, reasoning = [], should } = result;
  return [
    ...(verdict === 'correct' || verdict === 'unknown' ? [say.MEANINGS[verdict]] : []),
    ...caveatLines(result),
    ...reasoning,
    ...(improvement === undefined ? [] : [say.improvementNote(improvement)]),
    ...(should?.verdict === 'incorrect' ? [] : say.shouldOf(result).map(({ note }) => note)),
    ...attentionLines(result, false),
  ].join('\n');
}

/**
 * All verdicts, then what needs attention, then the proofs if they are short or asked for, then a summary.
 * Warnings that bear on no verdict are left to the caller.
 */
export function textReport(proof: ProofResult, { colour = false, proofs = false }: TextOptions = {}): string {
  const { results, interrupted } = proof;
  const painted = (verdict: Verdict): string => (colour ? `\x1b[1;${COLOURS[verdict]}m${verdict}\x1b[0m` : verdict);
  const verdicts = results.flatMap((result) => [
    `${result.name}: ${painted(result.verdict)}${result.improvement ? ', improvement' : ''}`,
    ...indent(caveatLines(result)),
    ...(result.should ? indent([`Should-convergence: ${painted(result.should.verdict)}`]) : []),
  ]);
  const findings = (brief: boolean): string[][] => {
    const bodies = results.map((result) => indent(attentionLines(result, brief)));
    const heading = ({ name, verdict }: TransformationResult): string =>
      verdict === 'correct' ? `${name} does not keep should-convergence:` : `${name} is ${painted(verdict)}:`;
    return results.length === 1
      ? [[...verdicts, ...bodies[0]]]
      : [verdicts, ...bodies.map((body, i) => (body.length > 0 ? [heading(results[i]), ...body] : []))];
  };
  const text = (paragraphs: readonly string[][], omitted?: string): string =>
    [
      ...paragraphs,
      [
        ...(omitted ? [`--proofs shows ${omitted}.`] : []),
        ...(interrupted ? [say.INTERRUPTED] : []),
        `Summary: ${say.tally(proof)}`,
      ],
    ]
      .filter((lines) => lines.length > 0)
      .map((lines) => `${lines.join('\n')}\n`)
      .join('\n');
  const isShort = (report: string): boolean => report.split('\n').length <= SHORT_LINES;

  const [inFull, inBrief] = [findings(false), findings(true)];
  const whole = text([...inFull, ...proofParagraphs(proof)]);
  if (proofs || isShort(whole)) return whole;
  const unproved = text(inFull, whole === text(inFull) ? undefined : 'the proofs');
  return isShort(unproved) || text(inBrief) === text(inFull) ? unproved : text(inBrief, 'the evidence in full');
}
