/** A program, reduced one step at a time along the path that its user chooses. */
import { alphaKey, behaviourOf, labelOf, PLAIN_OUTCOME, trace, whyNoProgram } from '@lrsx/evaluate/internal';
import { parseProgram, printTerm, type Calculus, type Diagnostic, type Rule, type Term } from '@lrsx/syntax';
import { isLeft, right, type Either } from 'fp-ts/lib/Either.js';

/** A program in input syntax, with the label of the reduction that leads to it. That of the first one is empty. */
export interface Row {
  readonly label: string;
  readonly program: string;
}

/** What is known of the last program of a path. */
export interface Position {
  /** Its reductions. */
  readonly choices: readonly Row[];
  /** `open`: it is no answer, and the path can go on. `limit`: the evaluator cannot list its reductions. */
  readonly kind: 'answer' | 'stuck' | 'cycle' | 'open' | 'limit';
  /** The same, as a sentence. */
  readonly text: string;
}

interface Entry extends Row {
  readonly term: Term;
  /** The same for programs that are equal up to α. */
  readonly key: string;
}

/** The bounds of one `run`, which holds its caller's thread. */
const RUN = { programs: 200, milliseconds: 500 };

/** A path ends before a program that is longer than this. */
const MOST_CHARACTERS = 20_000;

const entryOf = (label: string, term: Term): Entry => ({ label, term, program: printTerm(term), key: alphaKey(term) });

/** The entries for some reductions, up to the first whose result is too long or nested too deeply to be shown. */
function entriesOf(steps: readonly { rule: Rule; result: Term }[]): Entry[] {
  const entries: Entry[] = [];
  try {
    for (const { rule, result } of steps) {
      const entry = entryOf(`SR,${labelOf(rule)}`, result);
      if (entry.program.length > MOST_CHARACTERS) break;
      entries.push(entry);
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return entries;
}

/** A path of reductions that grows and shrinks at its end. */
export class Stepper {
  private readonly path: Entry[];
  /** Why the expression is no program of the calculus, as a clause. It is reduced all the same. */
  readonly noProgram: string | undefined;

  private constructor(
    private readonly calculus: Calculus,
    term: Term,
  ) {
    this.path = [entryOf('', term)];
    this.noProgram = whyNoProgram(calculus, term);
  }

  /** A path that has only this program, or the errors in its text. */
  static of(calculus: Calculus, program: string): Either<readonly Diagnostic[], Stepper> {
    const parsed = parseProgram(program, calculus);
    return isLeft(parsed) ? parsed : right(new Stepper(calculus, parsed.right));
  }

  get rows(): readonly Row[] {
    return this.path;
  }

  get position(): Position {
    const behaviour = behaviourOf(this.calculus, this.last);
    const { steps, gap } = behaviour.reductions();
    const choices = entriesOf(steps);
    const at = (kind: Position['kind'], text: string): Position => ({ choices, kind, text });
    const { outcomes } = behaviour.outcomes();
    const named = outcomes.filter((outcome) => outcome !== PLAIN_OUTCOME);
    if (outcomes.length > 0)
      return at('answer', `This is an answer${named.length > 0 ? `, with the outcome ${named.join(' and ')}` : ''}.`);
    const first = this.path.findIndex(({ key }) => key === this.path.at(-1)!.key);
    if (first < this.path.length - 1)
      return at(
        'cycle',
        `This is a cycle: up to renaming, it is the program ${first ? `of step ${first}` : 'at the start'}.`,
      );
    if (gap || choices.length < steps.length)
      return at('limit', 'Not all reductions are listed: there are too many, or a result is too large.');
    if (choices.length === 0) return at('stuck', 'This is stuck: it is no answer, and no reduction applies.');
    return at('open', choices.length > 1 ? `${choices.length} reductions apply.` : `Next: ${choices[0].label}.`);
  }

  /** Takes the reduction with this index in `position.choices`, if there is one. */
  step(choice = 0): void {
    const step = behaviourOf(this.calculus, this.last).reductions().steps.at(choice);
    if (step) this.path.push(...entriesOf([step]));
  }

  /** Takes back the last step. */
  back(): void {
    if (this.path.length > 1) this.path.pop();
  }

  /** Goes on to an answer if a short search finds one, and else as far as that went along the first reductions. */
  run(): void {
    const deadline = Date.now() + RUN.milliseconds;
    const { steps } = trace(this.calculus, this.last, { fuel: RUN.programs, shouldStop: () => Date.now() > deadline });
    this.path.push(...entriesOf(steps));
  }

  private get last(): Term {
    return this.path.at(-1)!.term;
  }
}
