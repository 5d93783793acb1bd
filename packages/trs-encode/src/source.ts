/** What the readers of rewrite systems share: limits, names, and faults with their places. */
import type { Diagnostic } from '@lrsx/syntax';
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import { freeVariables, systemFault, type RewriteSystem, type TrsRule } from './system.js';

const MAX_CHARACTERS = 4_000_000;
const MAX_ERRORS = 20;
const MAX_DEPTH = 250;
const MAX_RULE_TOKENS = 20_000;

/** How a text is to be read. */
export interface ReadingOptions {
  /** Replaces the strategy of the file. */
  readonly strategy?: RewriteSystem['strategy'];
}

/** A word or a punctuation mark, with its offset in the text. */
export interface Token {
  readonly text: string;
  readonly at: number;
}

/** The second half of a diagnostic's code; the first is the format. */
type Kind = 'syntax' | 'unsupported' | 'limit' | 'variable' | 'arity' | 'numeral';

/** Notes a fault after which reading goes on. */
export type Report = (token: Token, kind: Kind, message: string) => void;

/** A fault after which the rest of the text cannot be read. `readWith` turns it into a value. */
export class Unreadable extends Error {
  constructor(
    readonly token: Token,
    readonly kind: Kind,
    message: string,
  ) {
    super(message);
  }
}

/** The place of a fault of the whole file. */
export const START: Token = { text: '', at: 0 };

/** A token as a message shows it. */
export const quoted = ({ text }: Token): string => `\`${text.slice(0, 40)}\``;

/** A class of a regular expression: the characters that an editor does not show. */
export const UNSEEN = String.raw`\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}`;

/** A regular expression for a run of `letter`. Invisible characters are space around it, and part of it inside. */
export const wordOf = (letter: string): string =>
  String.raw`${letter}+(?:(?:(?!\p{White_Space})[${UNSEEN}])+${letter}+)*`;

const UNSEEN_INSIDE = new RegExp(`[${UNSEEN}]`, 'u');

/**
 * The name that `token` spells. Names that look the same are the same: were a variable and its look-alike told apart,
 * one of them would be a constant, and a loop would be lost.
 */
export function nameOf(token: Token): string {
  const unseen = UNSEEN_INSIDE.exec(token.text);
  if (!unseen) return token.text.normalize();
  const code = unseen[0].codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  const message = `this name holds the invisible character U+${code}: delete it, or write a space`;
  throw new Unreadable({ text: unseen[0], at: token.at + unseen.index }, 'syntax', message);
}

/** Refuses a term at `token` that lies too deep, or too far from the `start` of its rule. */
export function checkLimits(token: Token, depth: number, start: Token, tokensRead: number): void {
  if (depth > MAX_DEPTH) throw new Unreadable(token, 'limit', `terms nest at most ${MAX_DEPTH} deep`);
  if (tokensRead > MAX_RULE_TOKENS)
    throw new Unreadable(start, 'limit', `a rule has at most ${MAX_RULE_TOKENS} names and punctuation marks`);
}

/** The rules of a text, each with its first token, and the strategy that the text states. */
export interface Contents {
  readonly rules: readonly (readonly [TrsRule, Token])[];
  readonly strategy?: RewriteSystem['strategy'];
}

/** A format's name in the codes of diagnostics, and its reader. The text has no byte order mark and no CR. */
export interface Format {
  readonly code: string;
  read(text: string, report: Report): Contents;
}

/** A well-formed system, or diagnostics, for any text. */
export function readWith(
  format: Format,
  text: string,
  file: string,
  options: ReadingOptions,
): Either<readonly Diagnostic[], RewriteSystem> {
  if (text.length > MAX_CHARACTERS) {
    const message = `a rewrite system has at most ${MAX_CHARACTERS} characters`;
    return left([{ severity: 'error', code: `${format.code}-limit`, message, place: { file, line: 1, column: 1 } }]);
  }
  const clean = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const errors: Diagnostic[] = [];
  const report: Report = ({ at }, kind, message) => {
    if (errors.length >= MAX_ERRORS) return;
    const before = clean.slice(0, at).split('\n');
    const start = before[before.length - 1];
    const place = { file, line: before.length, column: start.length + 1 };
    const sourceLine = start + clean.slice(at).split('\n', 1)[0];
    errors.push({ severity: 'error', code: `${format.code}-${kind}`, message, place, sourceLine });
  };
  try {
    const contents = format.read(clean, report);
    const strategy = options.strategy ?? contents.strategy ?? 'full';
    const system: RewriteSystem = { strategy, rules: contents.rules.map(([rule]) => rule), closures: [] };
    const fault = systemFault(system);
    if (fault) report(contents.rules.find(([rule]) => freeVariables(rule).length > 0)![1], 'numeral', fault);
    if (errors.length === 0) return right(system);
  } catch (fault) {
    if (!(fault instanceof Unreadable)) throw fault;
    report(fault.token, fault.kind, fault.message);
  }
  return left(errors);
}
