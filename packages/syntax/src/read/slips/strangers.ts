/** Symbols need no declaration, so a mistyped one is a new symbol. These are the symbols that seem to be such. */
import type { Signature } from '../../calculus.js';
import type { Log } from '../log.js';
import { distance } from '../suggest.js';
import type { Statement } from '../surface.js';
import { asMeta, looksLikeMeta } from './lookalikes.js';
import type { Mention, Mentions } from './mentions.js';

/** Pairs of letters that the search for near names may compare in one input. */
const BUDGET = 2_000_000;

const withoutIndex = (name: string): string => name.replace(/[\p{N}_']+$/u, '');

/** Whether `word` may be `known` mistyped. `c1` and `c2` are a series, and very short names are all near each other. */
const isNear = (word: string, known: string): boolean =>
  Math.max(word.length, known.length) > 2 &&
  withoutIndex(word) !== withoutIndex(known) &&
  distance(word.toLowerCase(), known.toLowerCase()) <= (Math.min(word.length, known.length) < 6 ? 1 : 2);

/** Whether the two differ as names chosen on purpose seldom do. `car` and `cdr`, `if` and `ifz`, `le` and `ble` are such names. */
function isTypingError(word: string, known: string): boolean {
  const single = (name: string): string => name.toLowerCase().replace(/(.)\1/gu, '$1');
  const letters = (name: string): string => [...name].sort().join('');
  if (single(word) === single(known) || letters(word) === letters(known)) return true;
  const [short, long] = word.length < known.length ? [word, known] : [known, word];
  if (long.length < 4 || long.length !== short.length + 1) return false;
  return short === word || !(long.startsWith(short) || long.endsWith(short));
}

/** The constants that reductions give as their result, or that choose between the reductions of one symbol. */
function valuesOf({ symbols }: Mentions, constants: readonly string[]): string[] {
  const mentions = constants.flatMap((name) => symbols.get(name) ?? []);
  const inspected = mentions.filter(({ role, depth }) => role === 'left' && depth === 1);
  const cases = new Map(inspected.map(({ slot }) => [slot, new Set<string>()]));
  for (const { slot, at } of inspected) cases.get(slot)!.add(at.text);
  const results = mentions.filter(({ role, depth }) => role === 'right' && depth === 0).map(({ at }) => at.text);
  const alternatives = [...cases.values()].filter(({ size }) => size > 1).flatMap((names) => [...names]);
  const isRedex = (name: string): boolean =>
    symbols.get(name)!.some(({ role, depth }) => role === 'left' && depth === 0);
  return [...new Set([...alternatives, ...results])].filter((name) => !isRedex(name));
}

/** The first mention in each statement. */
const onceEach = (mentions: readonly Mention[]): Mention[] =>
  [...new Map(mentions.toReversed().map((mention) => [mention.statement, mention])).values()].reverse();

/** What the checks are given. `excused` are the symbols that another warning has explained. */
export interface Survey {
  readonly log: Log;
  readonly signature: Signature;
  readonly mentions: Mentions;
  readonly own: ReadonlySet<Statement>;
  readonly excused: readonly string[];
}

/** Warns of each symbol that only laws or only answers use, or that one statement uses and that is near a common one. */
export function checkStrangers({ log, signature, mentions, own, excused }: Survey): void {
  const types = new Map(signature.symbols.map(({ name, args }) => [name, args.join()]));
  const constants = signature.symbols.filter(({ args }) => args.length === 0).map(({ name }) => name);
  const uses = new Map([...mentions.symbols].map(([name, all]) => [name, onceEach(all)]));
  const inCalculus = new Map([...uses].map(([name, all]) => [name, all.filter(({ role }) => role !== 'law')]));
  const known = [...uses.keys()].filter((name) => inCalculus.get(name)!.length > 0);
  const answers = known.filter((name) =>
    uses.get(name)!.some(({ role, depth }) => role === 'terms' || (role === 'answer' && depth === 0)),
  );
  const values = valuesOf(mentions, constants);
  const unanswered = values.some((name) => answers.includes(name)) ? [] : values;
  let budget = BUDGET;
  const nearest = (name: string, fits: (other: string) => boolean): string | undefined =>
    known.find(
      (other) =>
        other !== name &&
        Math.abs(other.length - name.length) <= 2 &&
        fits(other) &&
        (budget -= name.length * other.length) > 0 &&
        isNear(name, other),
    );

  for (const [name, all] of uses) {
    if (excused.includes(name)) continue;
    const [first, ...others] = inCalculus.get(name)!;
    const alike = (other: string): boolean => types.get(other) === types.get(name);
    const kind = constants.includes(name) ? 'constant' : 'symbol';
    if (!first) {
      const near = nearest(name, alike) ?? nearest(name, () => true);
      const [cause, hint] = near
        ? [`, and ${near} is near`, `did you mean ${near}?`]
        : /^\d/.test(name)
          ? [
              '; it is no number without `declare integers`',
              'declare the integers, or give the constant its reductions',
            ]
          : kind === 'constant'
            ? [
                '; a meta-variable starts in upper case',
                looksLikeMeta(name) ? asMeta(name) : 'for any expression, write a name in upper case',
              ]
            : ['', 'give it reductions, or name it in a grammar'];
      for (const { at } of all.filter(({ statement }) => own.has(statement)))
        log.warn(
          'law-only-symbol',
          at,
          `${name} is a ${kind} that the calculus does not know: no reduction, answer or grammar uses it${cause}`,
          hint,
        );
    } else if ([first, ...others].every(({ role }) => role === 'answer')) {
      const near = nearest(
        name,
        (other) => alike(other) && !inCalculus.get(other)!.some(({ role }) => role === 'answer'),
      );
      const listed = unanswered.slice(0, 4).join(', ');
      const start = `${name} is a ${kind} that no reduction or grammar uses, only an ANSWER`;
      if (near) log.warn('answer-only-symbol', first.at, `${start}, and ${near} is near`, `did you mean ${near}?`);
      else if (first.depth === 0 && listed)
        log.warn(
          'answer-only-symbol',
          first.at,
          `${start}, while what the reductions work with (${listed}) is no answer`,
          `did you mean ANSWER ${unanswered[0]}?`,
        );
    } else if (others.length === 0) {
      // A symbol that a reduction looks for, or that a law uses too, is more likely meant.
      const meant = all.length > 1 || first.role === 'left' || first.role === 'terms';
      const isCommon = (other: string): boolean =>
        inCalculus.get(other)!.length > 1 || uses.get(other)!.length > all.length;
      const near = nearest(name, (other) => alike(other) && isCommon(other) && (!meant || isTypingError(name, other)));
      if (near)
        log.warn(
          'near-miss',
          first.at,
          `the calculus uses the ${kind} ${name} only here, and ${near} is near`,
          `did you mean ${near}?`,
        );
    }
  }
}
