/** The path of an evaluation as text. */
import type { Trace } from '@lrsx/evaluate';
import { printTerm, type Term } from '@lrsx/syntax';

/** A path of more steps is abridged to its first and last ones. */
const MOST_STEPS = 100;
const FIRST_STEPS = 15;
const LAST_STEPS = 3;
/** The characters of one program, in a whole path and in an abridged one. */
const WIDTHS = { whole: 2000, abridged: 200 };

/** A program in input syntax. Evaluation can nest one deeper than the printer follows. */
export function programText(program: Term): string {
  try {
    return printTerm(program);
  } catch (error) {
    if (error instanceof RangeError) return '… (nested too deeply to print)';
    throw error;
  }
}

/** How a path ends, as a phrase. */
export function endOf({ end, steps, repeats }: Trace): string {
  const count = `${steps.length} step${steps.length === 1 ? '' : 's'}`;
  if (end === 'answer') return `an answer after ${count}`;
  if (end === 'stuck') return `stuck after ${count}, at a program that is no answer`;
  if (end === 'open') return `not followed past ${count}`;
  return `a cycle: up to renaming, step ${steps.length} gives the program ${repeats ? `of step ${repeats}` : 'at the start'}`;
}

/** One line for each program. The one at which a path has come to its end is never cut. */
export function traceText(start: Term, { steps, end }: Trace, full: boolean): string {
  const abridged = !full && steps.length > MOST_STEPS;
  const rows = [
    { label: 'start', result: start },
    ...steps.map(({ label, result }) => ({ label: `-${label}->`, result })),
  ]
    .map((row, at) => ({ ...row, at }))
    .filter(({ at }) => !abridged || at <= FIRST_STEPS || at > steps.length - LAST_STEPS);
  const labelWidth = rows.reduce((widest, { label }) => Math.max(widest, label.length), 0);
  const digits = String(steps.length).length;
  const lines = rows.map(({ label, result, at }) => {
    const width = full || (at === steps.length && end !== 'open') ? Infinity : WIDTHS[abridged ? 'abridged' : 'whole'];
    const text = [...programText(result)];
    const shown = text.length > width ? [...text.slice(0, width), ` … (${text.length} characters)`] : text;
    return `${String(at).padStart(digits)}  ${label.padEnd(labelWidth)}  ${shown.join('')}\n`;
  });
  const omitted = steps.length - FIRST_STEPS - LAST_STEPS;
  if (abridged) lines.splice(FIRST_STEPS + 1, 0, `${'…'.padStart(digits)}  ${omitted} steps that --full shows\n`);
  return lines.join('');
}
