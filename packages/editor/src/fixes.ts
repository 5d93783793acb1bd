/** Edits that mend a problem or a law. */
import type { TransformationResult } from '@lrsx/prove';
import type { Calculus, Rule } from '@lrsx/syntax';
import { missingConstraints } from './capture.js';
import type { Law } from './laws.js';
import type { Problem } from './problems.js';
import { extentOf, meets, offsetOf, statementAt, type Range, type Reading } from './reading.js';

/** A change to the text. All ranges are those of the text before it. */
export interface Fix {
  readonly title: string;
  /** The name of the law that it is for, or the offset of the problem. */
  readonly mends: string | number;
  readonly edits: readonly (Range & { readonly insert: string })[];
}

/** `additions` has the offset of a statement and the constraints to put at its end. */
function adding(reading: Reading, mends: Fix['mends'], additions: readonly (readonly [number, string])[]): Fix[] {
  if (additions.length === 0) return [];
  const edits = additions.map(([offset, constraints]) => {
    const statement = statementAt(reading, offset);
    const { to } = extentOf(statement);
    return {
      from: to,
      to,
      insert: `${statement.some(({ text }) => text === 'where') ? ',' : ' where'} ${constraints}`,
    };
  });
  return [
    { title: `Add ${[...new Set(additions.map(([, constraints]) => constraints))].join(' and ')}`, mends, edits },
  ];
}

/** The constraints for each rule of a law that fails by capture: the prover's if it names any, and else a guess. */
function lacking(calculus: Calculus, rules: readonly Rule[], result: TransformationResult): string[] {
  const { repair, counterexample, open } = result;
  if (repair) {
    const lines = repair.constraints.split('\n').map((line) => line.split(' -- in its rule '));
    return rules.map((_, i) => lines.find(([, number = '1']) => Number(number) === i + 1)?.[0] ?? '');
  }
  const byCapture = counterexample?.capture === true || open.some(({ kind }) => kind === 'capture');
  return rules.map((rule) => (byCapture ? missingConstraints(calculus, rule).join(', ') : ''));
}

function constraintsFor(reading: Reading, { name, result }: Law): Fix[] {
  const { calculus, file, text } = reading;
  if (!calculus || !result) return [];
  const rules = calculus.transformations.filter((rule) => rule.name === name);
  const additions = lacking(calculus, rules, result).flatMap((constraints, i) => {
    const { place } = rules[i];
    return constraints && place?.file === file ? [[offsetOf(text, place), constraints] as const] : [];
  });
  return adding(reading, name, additions);
}

/** The lemma that the prover suggests for an open case goes at the end of the law, on a line of its own. */
function lemmaFor({ text }: Reading, { name, rules, result }: Law): Fix[] {
  const [lemma] = result?.open.flatMap((obstacle) => ('lemma' in obstacle && obstacle.lemma) || []) ?? [];
  if (!lemma) return [];
  const { to } = rules.at(-1)!;
  const at = to + /^(?:[ \t]*--.*)?/.exec(text.slice(to))![0].length;
  const insert = (text.includes('\r\n') ? '\r\n' : '\n') + lemma;
  return [{ title: 'Add the suggested lemma', mends: name, edits: [{ from: at, to: at, insert }] }];
}

/** The warnings on a reduction or an answer whose suggestion is constraints to add. */
const CAPTURE_WARNINGS = ['unstable-calculus', 'needs-renaming'];

function fixesOfProblem(reading: Reading, { code, suggestion = '', from, to, origin }: Problem): Fix[] {
  if (origin || from === to) return [];
  const [, name] = /^did you mean ([^\s?]+)\?$/.exec(suggestion) ?? [];
  // The name of a reduction is suggested with its prefix, which the text may have already.
  const insert = /SR\s*,\s*$/.test(reading.text.slice(0, from)) ? name?.replace(/^SR,/, '') : name;
  if (insert) return [{ title: `Change to ${name}`, mends: from, edits: [{ from, to, insert }] }];
  const [, constraints] = /^add (.+)$/.exec(suggestion) ?? [];
  return constraints && CAPTURE_WARNINGS.includes(code) ? adding(reading, from, [[from, constraints]]) : [];
}

/** The fixes for the statements that a range meets. */
export function fixesIn(reading: Reading, problems: readonly Problem[], laws: readonly Law[], range: Range): Fix[] {
  const inReach = (problem: Problem): boolean =>
    reading.outline.statements.map(extentOf).some((statement) => meets(statement, problem) && meets(statement, range));
  return [
    ...laws
      .filter(({ rules }) => rules.some((rule) => meets(rule, range)))
      .flatMap((law) => [...constraintsFor(reading, law), ...lemmaFor(reading, law)]),
    ...problems.filter(inReach).flatMap((problem) => fixesOfProblem(reading, problem)),
  ];
}
