/**
 * The paper's text form of diagrams. Different arrows print differently, whatever their names, and `parseDiagrams`
 * reads back what `printDiagram` wrote. Any text gives diagrams or diagnostics.
 */
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import type { Diagnostic } from './diagnostic.js';
import type { Arrow, Diagram } from './diagram.js';

const MAX_CHARACTERS = 4_000_000;
const MAX_ARROWS = 200;
const MAX_ERRORS = 20;

/** Parts joined by single hyphens, perhaps with a variant number. */
const PLAIN = String.raw`[\p{L}\p{N}_'/@~]{1,500}(?:-[\p{L}\p{N}_'/@~]{1,500}){0,100}(?:,\d+)?`;
const IS_PLAIN = new RegExp(`^${PLAIN}$`, 'u');

/** A name that could be mistaken for anything else is written as a JSON string. */
const printName = (name: string): string =>
  IS_PLAIN.test(name) && name !== 'ANSWER' && !name.startsWith('SR,') ? name : JSON.stringify(name);

/** One arrow, such as `<-SR,lbeta-`, `<-SR,lapp|llet,+-`, `-gc->` or `<-ANSWER-`. */
export function printArrow(arrow: Arrow): string {
  if (arrow.kind === 'answer') return '<-ANSWER-';
  const label =
    arrow.kind === 'transformation'
      ? printName(arrow.name)
      : `SR,${arrow.names.map(printName).join('|')}${arrow.closure ? ',+' : ''}`;
  return arrow.points === 'left' ? `<-${label}-` : `-${label}->`;
}

/** One line, such as `<-SR,lbeta- . -gc-> ~~> -gc-> . <-SR,lbeta-`. An empty join prints nothing after `~~>`. */
export function printDiagram(diagram: Diagram): string {
  const word = (arrows: readonly Arrow[]): string => arrows.map(printArrow).join(' . ');
  return `${word(diagram.overlap)} ~~> ${word(diagram.join)}`.trimEnd();
}

const GAP = String.raw`[^\S\n]*`;
const NAME = String.raw`(?:${PLAIN}|"(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4}){0,2000}")`;
const NAMES = String.raw`${NAME}(?:${GAP}\|${GAP}${NAME}){0,500}`;
const LABEL = String.raw`${GAP}(?:SR${GAP},${GAP}(${NAMES})(${GAP},${GAP}\+)?|(${NAME}))${GAP}`;
const LEFT_ARROW = `(?:<-|←)${LABEL}-(?!>)`;
const RIGHT_ARROW = `-${LABEL}(?:->|→)`;

type Token = { readonly at: number; readonly startsLine: boolean } & (
  { readonly kind: 'arrow'; readonly arrow: Arrow } | { readonly kind: '.' | '~~>' | 'fault' }
);
type ArrowToken = Extract<Token, { kind: 'arrow' }>;
type Report = (at: number, code: string, message: string) => void;

function readArrow([, names, closure, name]: RegExpExecArray, points: 'left' | 'right'): Arrow {
  const unquote = (text: string): string => (text.startsWith('"') ? (JSON.parse(text) as string) : text);
  if (name === 'ANSWER' && points === 'left') return { kind: 'answer' };
  if (name !== undefined) return { kind: 'transformation', name: unquote(name), points };
  const each = names.match(new RegExp(NAME, 'gu')) ?? [];
  return { kind: 'reduction', names: each.map(unquote), closure: closure !== undefined, points };
}

function tokenize(text: string, report: Report): Token[] {
  const [leftArrow, rightArrow] = [LEFT_ARROW, RIGHT_ARROW].map((source) => new RegExp(source, 'uy'));
  const [blank, dot, leadsTo, restOfLine] = [/\s+|--[^\n]*/y, /[.·]/y, /~~>|⇝/y, /[^\n]+/y];
  const tokens: Token[] = [];
  let position = 0;
  let startsLine = true;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const found = pattern.exec(text);
    if (found) position += found[0].length;
    return found;
  };
  while (position < text.length) {
    const at = position;
    let found = take(blank);
    if (found) {
      startsLine ||= found[0].includes('\n');
      continue;
    }
    if (text.startsWith('{-', at)) {
      const end = text.indexOf('-}', at + 2);
      if (end < 0) report(at, 'diagram-comment', 'this comment is never closed with `-}`');
      position = end < 0 ? text.length : end + 2;
      startsLine ||= text.slice(at, position).includes('\n');
      continue;
    }
    if (take(dot)) tokens.push({ kind: '.', at, startsLine });
    else if (take(leadsTo)) tokens.push({ kind: '~~>', at, startsLine });
    else if ((found = take(leftArrow))) tokens.push({ kind: 'arrow', arrow: readArrow(found, 'left'), at, startsLine });
    else if ((found = take(rightArrow)))
      tokens.push({ kind: 'arrow', arrow: readArrow(found, 'right'), at, startsLine });
    else {
      take(restOfLine);
      tokens.push({ kind: 'fault', at, startsLine });
    }
    startsLine = false;
  }
  return tokens;
}

/** The first arrow that stands where `Diagram` does not allow it, with the reason. */
function misplaced(overlap: ArrowToken[], join: ArrowToken[]): [ArrowToken, string] | undefined {
  const [first, last] = [overlap[0], overlap[overlap.length - 1]];
  if (last.arrow.kind !== 'transformation') return [last, 'an overlap ends in a transformation, such as `-gc->`'];
  if (overlap.length > 2) return [first, 'an overlap has at most one arrow before its transformation'];
  const { arrow } = first;
  const oneStep = arrow.kind === 'reduction' && arrow.points === 'left' && !arrow.closure;
  if (first !== last && arrow.kind !== 'answer' && !oneStep)
    return [first, 'an overlap starts with one reduction step, such as `<-SR,lbeta-`, or with `<-ANSWER-`'];
  if (join.length > MAX_ARROWS) return [join[MAX_ARROWS], `a join has at most ${MAX_ARROWS} arrows`];
  const answer = join.find((token, index) => index > 0 && token.arrow.kind === 'answer');
  return answer && [answer, '`<-ANSWER-` can only be the first arrow of a join'];
}

function readDiagrams(tokens: readonly Token[], report: Report): Diagram[] {
  const diagrams: Diagram[] = [];
  let next = 0;
  const word = (): ArrowToken[] => {
    const arrows: ArrowToken[] = [];
    for (let token = tokens[next]; token?.kind === 'arrow'; token = tokens[next]) {
      arrows.push(token);
      if (tokens[++next]?.kind !== '.' || tokens[next + 1]?.kind !== 'arrow') break;
      next++;
    }
    return arrows;
  };
  const fail = (expected: string): void => {
    if (tokens[next]?.kind === '.' && tokens[next + 1]?.kind === 'fault') next++;
    const token = tokens[next] ?? tokens[next - 1];
    if (token.kind === 'fault')
      report(token.at, 'diagram-arrow', 'this is not an arrow; arrows look like `<-SR,lbeta-`, `-gc->` or `<-gc-`');
    else report(token.at, 'diagram-syntax', token.kind === '.' ? 'a `.` stands between two arrows' : expected);
    do next++;
    while (next < tokens.length && !tokens[next].startsLine);
  };
  while (next < tokens.length) {
    const overlap = word();
    if (overlap.length === 0 || tokens[next]?.kind !== '~~>') {
      // A word that just stops is the fault of its own line, not of the next one.
      if (overlap.length > 0 && tokens[next]?.startsLine) next--;
      fail(overlap.length === 0 ? 'expected an overlap before `~~>`' : 'expected `.` or `~~>` after an arrow');
      continue;
    }
    const start = ++next;
    let join = word();
    // A word on a later line that is itself followed by `~~>` is the next overlap: this join is empty.
    if (join[0]?.startsLine && tokens[next]?.kind === '~~>') [join, next] = [[], start];
    if (next < tokens.length && !tokens[next].startsLine) {
      fail('expected `.` or the end of the line; each diagram starts on a line of its own');
      continue;
    }
    const fault = misplaced(overlap, join);
    if (fault) report(fault[0].at, 'diagram-shape', fault[1]);
    else diagrams.push({ overlap: overlap.map((token) => token.arrow), join: join.map((token) => token.arrow) });
  }
  return diagrams;
}

/**
 * Reads a diagram file. Each diagram starts on a new line and may run over several; comments are `-- …` and `{- … -}`.
 * Reports up to 20 errors in one run, and refuses more than 4,000,000 characters or 200 arrows in a join.
 */
export function parseDiagrams(text: string, file: string): Either<readonly Diagnostic[], Diagram[]> {
  if (text.length > MAX_CHARACTERS) {
    const message = `a diagram file has at most ${MAX_CHARACTERS} characters`;
    return left([{ severity: 'error', code: 'diagram-limit', message, place: { file, line: 1, column: 1 } }]);
  }
  const clean = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const errors: Diagnostic[] = [];
  const report: Report = (at, code, message) => {
    if (errors.length >= MAX_ERRORS) return;
    const before = clean.slice(0, at).split('\n');
    const start = before[before.length - 1];
    const place = { file, line: before.length, column: start.length + 1 };
    errors.push({ severity: 'error', code, message, place, sourceLine: start + clean.slice(at).split('\n', 1)[0] });
  };
  const diagrams = readDiagrams(tokenize(clean, report), report);
  return errors.length > 0 ? left(errors) : right(diagrams);
}
