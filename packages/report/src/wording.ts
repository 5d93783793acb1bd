/** The sentences that the text, the page and the LaTeX file share, so that all three claim the same. */
import type { Counterexample, EvaluationPath } from '@lrsx/ground';
import type {
  Direction,
  DirectionResult,
  Obstacle,
  OverlapView,
  ProofResult,
  TransformationResult,
  Verdict,
} from '@lrsx/prove';
import { formatDiagnostic, type Diagnostic } from '@lrsx/syntax';

/** In the order of every report. */
export const DIRECTIONS: readonly Direction[] = ['forking', 'commuting'];

/** What each verdict claims. */
export const MEANINGS: Readonly<Record<Verdict, string>> = {
  correct: 'In any context, a program converges before the step exactly if it converges after it.',
  'convergence-equivalent':
    'A program converges before the step exactly if it converges after it, but nothing carries that to all contexts.',
  incorrect: 'Of two programs that are one step apart, one converges and the other does not.',
  unknown: 'Neither a proof nor a counterexample was found.',
};

/** What each direction claims. */
export const CLAIMS: Readonly<Record<Direction, string>> = {
  forking: 'If the program before the step converges, so does the one after it.',
  commuting: 'If the program after the step converges, so does the one before it.',
};

/** Said of a run that did not finish. */
export const INTERRUPTED = 'The run was stopped early. What was still open then is unknown.';

/** `1 overlap`, `12,000 overlaps`. */
export const counted = (count: number, noun: string): string =>
  `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;

/** The text with its first letter in upper case. */
export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `2 correct, 1 unknown`. */
export function tally({ results }: ProofResult): string {
  const counts = Object.keys(MEANINGS).flatMap((verdict) => {
    const { length } = results.filter((result) => result.verdict === verdict);
    return length > 0 ? [`${length} ${verdict}`] : [];
  });
  return counts.join(', ') || 'no transformations';
}

/** The directions worth showing: none beside a counterexample or another proof, and none on which no work was done. */
export const shownDirections = (result: TransformationResult): Direction[] =>
  result.verdict === 'incorrect' || result.derivations
    ? []
    : DIRECTIONS.filter((d) => result[d].proved || result[d].diagrams.length > 0);

/** The closure rules, if a diagram that is shown has a step by one. */
export function shownClosures({ results, closures }: ProofResult): readonly string[] {
  const used = results
    .flatMap((result) => shownDirections(result).flatMap((direction) => result[direction].diagrams))
    .some(({ diagram }) => diagram.join.some((arrow) => arrow.kind === 'reduction' && arrow.closure));
  return used ? closures : [];
}

/** `proved, 38 overlaps, 5 diagrams`. It counts the diagrams as the report shows them. */
export const directionStatus = ({ proved, overlaps }: DirectionResult, shown: number): string =>
  `${proved ? 'proved' : 'not proved'}, ${counted(overlaps, 'overlap')}, ${counted(shown, 'diagram')}`;

/** What `improvement` says. */
export const improvementNote = (improvement: boolean): string =>
  improvement
    ? 'It is an improvement: the transformed program never needs more of the counted reductions.'
    : 'It is not shown to be an improvement.';

/** What to put before the constraints of a repair, which may be called correct only if it was proved. */
export const repairNote = (proved: boolean): string =>
  proved
    ? 'The cause is capture. The rule is proved with these constraints added:'
    : 'The cause is capture. These constraints may mend the rule, but that is not proved:';

/** A warning in one line, with its place last. */
export function warningNote({ severity, code, message, place }: Diagnostic): string {
  const where = place ? ` (${place.file}:${place.line}:${place.column})` : '';
  // `formatDiagnostic` takes the control characters out.
  return capitalised(formatDiagnostic({ severity, code, message: message + where }));
}

/** What follows the verdict of a law in a list, if there is a doubt. */
export const doubtMark = ({ warnings = [] }: TransformationResult): string =>
  warnings.length > 0 ? ` (${counted(warnings.length, 'warning')})` : '';

/** A label with its expression. */
export type Row = readonly [label: string, expression: string];

/** One program of a counterexample, with its evaluations. */
export interface Side {
  readonly heading: string;
  readonly converges: boolean;
  readonly paths: readonly { readonly rows: readonly Row[]; readonly ending: string }[];
}

/** What a verdict claims. With outcomes, both programs of a counterexample may converge. */
export const meaningOf = ({ verdict, counterexample }: TransformationResult): string =>
  counterexample?.outcomes
    ? 'Of two programs that are one step apart, one can reach an outcome that the other cannot.'
    : MEANINGS[verdict];

/** What each verdict on should-convergence claims. */
const SHOULD: Readonly<Record<NonNullable<TransformationResult['should']>['verdict'], string>> = {
  correct: 'Should-convergence: correct. The step neither adds nor removes a risk of failing to converge.',
  incorrect: 'Should-convergence: incorrect. Just one of these two programs can converge whichever way it is reduced.',
  unknown: 'Should-convergence: unknown. The step may add or remove a branch that cannot converge.',
};

/** The verdict on should-convergence as a sentence, with its counterexample if that has its paths. */
export function shouldOf({ should }: TransformationResult): { note: string; counterexample?: Counterexample }[] {
  const found = should?.counterexample;
  return should
    ? [{ note: SHOULD[should.verdict], ...(found?.converging && { counterexample: found as Counterexample }) }]
    : [];
}

/** The outcomes of the two programs, one row for each; none if the file has no outcomes. */
export const outcomeRows = ({ outcomes }: Counterexample): Row[] =>
  outcomes
    ? (['before', 'after'] as const).map((side) => [`outcomes ${side}`, outcomes[side].join(', ') || 'none'])
    : [];

function statusOf({ converges, outcomes, should }: Counterexample, side: 'before' | 'after'): string {
  if (should) return converges === side ? 'should-converges' : 'may fail';
  return converges === side || outcomes?.[side].length ? 'converges' : 'diverges';
}

/** The program before the step, then the one after it. The last path of the one that lacks something ends with the reason. */
export const sidesOf = (counterexample: Counterexample): Side[] =>
  (['before', 'after'] as const).map((side) => {
    const converges = counterexample.converges === side;
    const paths = converges ? [counterexample.converging] : counterexample.diverging;
    const branches = paths.length > 1;
    return {
      heading: `${capitalised(side)}: ${statusOf(counterexample, side)}`,
      converges,
      paths: paths.map((path, i) => ({
        rows: [
          [branches ? `path ${i + 1}` : 'start', counterexample[side]],
          ...path.steps.map(({ rule, result }): Row => [`-${rule}->`, result]),
        ],
        // The reason for a single path says how it ends.
        ending: [
          (converges || branches || counterexample.should || path.end === 'answer') && pathEnd(path),
          !converges && i === paths.length - 1 && counterexample.reason,
        ]
          .filter(Boolean)
          .join(' '),
      })),
    };
  });

function pathEnd({ end, repeats }: EvaluationPath): string {
  if (end === 'answer') return 'This is an answer.';
  if (end === 'stuck') return 'This is stuck: it is no answer, and no reduction applies.';
  return `This is a cycle: up to renaming, it is the program ${repeats ? `after step ${repeats}` : 'at the start'}.`;
}

/** The first sentence on something that is open. */
export function obstacleHeadline(obstacle: Obstacle): string {
  switch (obstacle.kind) {
    case 'overlap':
      return `A ${obstacle.direction} overlap was not joined.`;
    case 'case':
      return 'It was not shown that the right program converges whenever the left one does.';
    case 'termination':
      return `The ${obstacle.direction} diagrams are complete, but these ${obstacle.loops ? 'loop' : 'were not shown to terminate'}.`;
    default:
      return obstacle.message;
  }
}

/** An overlap as rows of a label and an expression. When commuting, the transformation leads to the overlap. */
export function overlapRows(overlap: OverlapView, direction: Direction, nearest?: readonly [string, string]): Row[] {
  const { reduction, transformation, source, reduct, transformed, constraints } = overlap;
  const rows: [string, string | undefined][] = [
    [reduction === 'ANSWER' ? 'answer' : 'overlap', source],
    [`-${reduction}->`, reduct],
    [direction === 'forking' ? `-${transformation}->` : `<-${transformation}-`, transformed],
    ['where', constraints],
    ['nearest, left', nearest?.[0]],
    ['nearest, right', nearest?.[1]],
  ];
  return rows.filter((row): row is [string, string] => Boolean(row[1]));
}

/** The expressions of an open overlap or case. */
export function obstacleRows(obstacle: Obstacle): Row[] {
  if (obstacle.kind === 'overlap') return overlapRows(obstacle.overlap, obstacle.direction, obstacle.nearest);
  if (obstacle.kind !== 'case') return [];
  const { left, right, constraints } = obstacle;
  const side = (text: string): string => (text === 'ANSWER' ? 'ANSWER (a program that has converged)' : text);
  return [['left', side(left)], ['right', side(right)], ...(constraints ? [['where', constraints] as const] : [])];
}

/** Said of a calculus that was not shown deterministic. */
export const NONDETERMINISTIC =
  'The calculus is treated as nondeterministic: a program converges if some path reaches an answer.';

/** Said of the laws that diagrams use, and that have no section. */
export const HELPERS = 'The diagrams use these too. Each is proved in the direction in which it is used.';

/** Said of the rules behind a label with `+`. */
export const CLOSURES = 'Each stands for one or more reductions, and is proved by induction on its context.';
