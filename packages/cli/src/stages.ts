/** What the commands for the single stages share. */
import type { OverlapView, StageResult } from '@lrsx/prove';
import {
  compileClasses,
  definitionsOf,
  isPlainCalculus,
  isPlainRule,
  printCalculus,
  type Calculus,
  type ContextClasses,
  type Diagnostic,
  type Equation,
} from '@lrsx/syntax';
import { left, mapLeft, type Either } from 'fp-ts/lib/Either.js';
import { Failure, orFail } from './failure.js';
import { displayName } from './input.js';

/** The exit code for a result that is cut short or has gaps. */
export const INCOMPLETE = 3;

/** The value, or a `Failure` that shows the diagnostic. */
export const orStop = <A>(result: Either<Diagnostic, A>): A => orFail(mapLeft((fault: Diagnostic) => [fault])(result));

/** The classes of a calculus; a `Failure` if a grammar is out of reach. */
export const classesOf = (calculus: Calculus): ContextClasses => orStop(compileClasses(calculus));

/** A `Failure` unless the calculus is one that the stages of the diagram method take. */
export function requirePlain(calculus: Calculus, file: string): void {
  if (isPlainCalculus(calculus)) return;
  const rules = [...calculus.reductions, ...calculus.answers];
  const { place } = calculus.termClasses?.[0] ?? rules.find((rule) => !isPlainRule(rule)) ?? {};
  orStop(
    left({
      severity: 'error',
      code: 'not-plain',
      message:
        'this command shows a stage of the diagram method, which has no term classes, substitution, integers, ' +
        'outcomes, #, is, X /= Y, declared programs or further copies of a meta-variable',
      place: place ?? { file: displayName(file), line: 1, column: 1 },
      suggestion: 'lrsx prove takes this calculus by another method, and lrsx unify and lrsx match take its equations',
    }),
  );
}

/** The equations of a file; a `Failure` if it has none. */
export function equationsOf({ equations }: Calculus, file: string): readonly Equation[] {
  if (equations.length === 0) throw new Failure(`${displayName(file)}: the file has no equation; write one as s =?= t`);
  return equations;
}

/** `3 overlaps` */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** An overlap on a few lines. */
export function overlapText(
  { reduction, transformation, source, reduct, transformed, constraints }: OverlapView,
  { direction }: StageResult,
): string {
  const lines = [
    source,
    reduct === undefined ? '  is an answer' : `  -${reduction}-> ${reduct}`,
    `  ${direction === 'forking' ? `-${transformation}->` : `<-${transformation}-`} ${transformed}`,
    ...(constraints ? [`  where ${constraints}`] : []),
  ];
  return lines.map((line) => `  ${line}\n`).join('');
}

/** `define` lines for the derived classes among those named. */
export const grammarText = (calculus: Calculus, classes: ContextClasses, names: readonly string[]): string =>
  printCalculus({ ...calculus, termClasses: [], classes: [...calculus.classes, ...definitionsOf(classes, names)] })
    .split('\n')
    .filter((line) => line.startsWith('define ') && !classes.names.includes(line.split(' ')[1]))
    .map((line) => `${line}\n`)
    .join('');

/** `{S ↦ …, X ↦ …}` */
export const substitutionText = (values: Readonly<Record<string, string>>): string =>
  `{${Object.entries(values)
    .map(([name, value]) => `${name} ↦ ${value}`)
    .join(', ')}}`;

/** The last line for one equation. */
export const summary = (count: number, noun: string, complete: boolean): string =>
  `${counted(count, noun)}${complete ? '' : ' so far; the search was cut short by --steps'}`;
