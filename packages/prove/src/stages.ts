/** Overlaps and joins on their own, as the commands of a file ask for them. They prove nothing: no induction follows. */
import {
  backwards,
  computeDiagrams,
  eachOverlap,
  readClosure,
  readTheory,
  readTransformation,
  transformationsOf,
  type Move,
  type Theory,
} from '@lrsx/diagrams/internal';
import { withPlainConstraints } from '@lrsx/overlaps/internal';
import {
  isPlainRule,
  ruleLabel,
  type Calculus,
  type Diagnostic,
  type Diagram,
  type OverlapCommand,
  type Rule,
  type RuleReference,
} from '@lrsx/syntax';
import { finish } from '@lrsx/syntax/internal';
import { isLeft, isRight, left, map, right, type Either } from 'fp-ts/lib/Either.js';
import type { Direction, OverlapView } from './result.js';
import { examine } from './setting.js';
import { distinct } from './induction.js';
import { withUnions } from './unions.js';
import { viewer } from './viewer.js';

/** What one rule gave for one command. It is `complete` unless a search was cut short or an overlap did not join. */
export interface StageResult {
  /** The label of the rule. */
  readonly rule: string;
  readonly direction: Direction;
  /** The file that the command names. */
  readonly output?: string;
  readonly complete: boolean;
  /** All overlaps for `overlapStage`; those that did not join for `joinStage`. */
  readonly overlaps: readonly OverlapView[];
}

/** What `joinStage` adds. */
export interface JoinResult extends StageResult {
  readonly count: number;
  readonly diagrams: readonly Diagram[];
}

interface Request {
  readonly step: Move;
  readonly against: readonly Move[];
  readonly view: ReturnType<typeof viewer>;
  readonly head: Pick<StageResult, 'rule' | 'direction' | 'output'>;
}

/** How many open overlaps of one rule are listed. */
const MAX_OPEN = 5;

function isNamed({ unions }: Calculus, { kind, name, variant }: RuleReference, rule: Rule): boolean {
  const members = unions.find((union) => union.kind === kind && union.name === name)?.members ?? [name];
  return members.includes(rule.name) && (variant === undefined || variant === rule.variant);
}

/** A file without commands asks for both directions of its own transformations. */
function requestsOf(given: Calculus): Either<Diagnostic, { theory: Theory; requests: Request[] }> {
  const calculus = withPlainConstraints(given);
  const read = readTheory(calculus);
  if (isLeft(read)) return left({ ...read.left, severity: 'error' });
  const theory = read.right;
  const everything = calculus.goals.flatMap((name) =>
    (['left', 'right'] as const).map((side): OverlapCommand => ({
      rule: { kind: 'transformation', name },
      side,
      against: 'all',
    })),
  );
  const requests: Request[] = [];
  for (const { rule: named, side, against, output, place } of calculus.commands.length > 0
    ? calculus.commands
    : everything) {
    if (named.kind !== 'transformation' || (against !== 'all' && against.kind !== 'reduction'))
      return left({
        severity: 'error',
        code: 'overlap-command',
        message: 'a command overlaps a transformation with reductions',
        place,
      });
    const others =
      against === 'all'
        ? [...theory.answers, ...theory.reductions]
        : theory.reductions.filter(({ index }) => isNamed(calculus, against, calculus.reductions[index]));
    for (const rule of calculus.transformations.filter((each) => isNamed(calculus, named, each))) {
      const transformation = { name: rule.name, rules: [rule] };
      const moves = readTransformation(theory, transformation);
      const label = ruleLabel(rule, 'transformation');
      if (isLeft(moves))
        return left({
          severity: 'error',
          code: isPlainRule(rule) ? 'unstable-rule' : 'not-plain',
          message: `{${label}} ${isPlainRule(rule) ? 'depends on the names of bound variables' : 'has no overlaps to show'}: ${moves.left.message}`,
          place: rule.place,
        });
      requests.push({
        step: side === 'left' ? moves.right[0] : backwards(moves.right[0]),
        against: others,
        view: viewer(theory, calculus, transformation, 0),
        head: {
          rule: label,
          direction: side === 'left' ? 'forking' : 'commuting',
          ...(output !== undefined && { output }),
        },
      });
    }
  }
  return right({ theory, requests });
}

/** The overlaps of each rule that a command names. */
export const overlapStage = (calculus: Calculus): Either<Diagnostic, StageResult[]> =>
  map(({ theory, requests }: { theory: Theory; requests: Request[] }) =>
    requests.map(({ step, against, view, head }): StageResult => {
      const overlaps: OverlapView[] = [];
      const ends = against.map((other) =>
        eachOverlap(theory, step.rule, other.rule, (at) => void overlaps.push(view(at, other).overlap)),
      );
      return { ...head, complete: ends.every((end) => end === 'complete'), overlaps };
    }),
  )(requestsOf(calculus));

/** The diagrams of each rule that a command names. Joins may use any transformation of the file, proved or not. */
export function joinStage(
  given: Calculus,
  { effort = 1 }: { readonly effort?: number } = {},
): Either<Diagnostic, JoinResult[]> {
  const calculus = withPlainConstraints(given);
  const read = requestsOf(calculus);
  if (isLeft(read)) return read;
  const { theory, requests } = read.right;
  const facts = finish(examine(theory, calculus, () => false));
  const setting = {
    ...facts,
    closures: facts.closures.flatMap((closure, index) => readClosure(theory, closure, index) ?? []),
  };
  const transformations = transformationsOf(calculus)
    .filter(({ name }) => !calculus.ignored.includes(name))
    .map((transformation) => readTransformation(theory, transformation))
    .filter(isRight)
    .flatMap((moves) => moves.right);
  const means = { transformations, excluded: [], banned: [], costly: [], restrictions: calculus.restrictions, effort };
  return right(
    requests.map(({ step, against, view, head }) => {
      const { status, overlaps, diagrams, open } = computeDiagrams(setting, step, means, {
        against,
        maxOpen: MAX_OPEN,
      });
      return {
        ...head,
        complete: status === 'complete',
        overlaps: open.map((each) => view(each.at, each.against).overlap),
        count: overlaps,
        diagrams: distinct(diagrams.map(({ diagram }) => withUnions(diagram, calculus))),
      };
    }),
  );
}
