/** Constants that were meant as meta-variables, and meta-variables that were meant as constants. */
import type { Log } from '../log.js';
import type { Mention, Mentions } from './mentions.js';

/** Whether a name is spelt as papers spell a meta-variable: `e`, `e1`, `t'`, `τ`. */
export const looksLikeMeta = (name: string): boolean => /^\p{Ll}\p{M}*(?:_?\p{N}+)?'*$/u.test(name);

/** A single Latin letter is as likely to be a constant, as the combinators are. */
const isLetter = (name: string): boolean => /^[a-z]$/.test(name);

/** The advice for a constant that was meant as a meta-variable. */
export const asMeta = (name: string): string =>
  `for any expression, write ${/^[a-z]/.test(name) ? `S${name.slice(1)}` : 'S'} or another name in upper case`;

const inRule = (mentions: readonly Mention[], { statement }: Mention, role: Mention['role']): Mention[] =>
  mentions.filter((other) => other.statement === statement && other.role === role);

/** Whether a reduction puts out the constant without having found it, which no meta-variable does. */
const isProduced = (mentions: readonly Mention[]): boolean => {
  const found = new Set(mentions.filter(({ role }) => role === 'left').map(({ statement }) => statement));
  return mentions.some(({ role, statement }) => role === 'right' && !found.has(statement));
};

/** Whether the calculus treats the constant as one: as a redex, as a member of a class, or as an answer that is used. */
const standsAlone = (mentions: readonly Mention[]): boolean =>
  mentions.some(
    ({ role, depth }) =>
      depth === 0 && (role === 'left' || role === 'terms' || (role === 'answer' && mentions.length > 1)),
  );

/** Whether it stands where a meta-variable usually does, or a reduction moves it as one would be moved. */
const actsAsMeta = (mention: Mention, mentions: readonly Mention[]): boolean =>
  mention.role === 'right'
    ? inRule(mentions, mention, 'left').every(({ slot }) => slot !== mention.slot)
    : mention.role !== 'left' || mention.isBody;

/** Only so many mentions of one name are compared with each other. */
const MAX_COMPARED = 200;

/** Warns of each constant of the calculus that is spelt and used like a meta-variable, and gives their names. */
export function checkConstants(log: Log, { symbols }: Mentions, constants: readonly string[]): string[] {
  const inCalculus = (name: string): Mention[] => (symbols.get(name) ?? []).filter(({ role }) => role !== 'law');
  const candidates = constants.filter((name) => looksLikeMeta(name) && inCalculus(name).length > 0);
  // If one of `q0`, `q1`, … is produced, they are states or registers.
  const families = new Set(candidates.filter((name) => isProduced(inCalculus(name))).map((name) => name[0]));
  const suspects = candidates.filter((name) => {
    const mentions = inCalculus(name);
    if (families.has(name[0]) || standsAlone(symbols.get(name)!)) return false;
    const compared = mentions.slice(0, MAX_COMPARED);
    return !isLetter(name) || compared.some((mention) => actsAsMeta(mention, compared));
  });
  for (const name of suspects)
    log.warn(
      'constant-like-meta',
      inCalculus(name)[0].at,
      `${name} is a constant and matches only itself, since a meta-variable starts in upper case`,
      asMeta(name),
    );
  return suspects;
}

/** Warns of each meta-variable that is a constant's name in other case, such as `True`. */
export function checkMetas(
  log: Log,
  { metas }: Mentions,
  constants: readonly string[],
  isClassed: (mention: Mention) => boolean,
): void {
  const byLowerCase = new Map(
    constants.filter((name) => !looksLikeMeta(name)).map((name) => [name.toLowerCase(), name]),
  );
  for (const [name, mentions] of metas) {
    const constant = byLowerCase.get(name.toLowerCase());
    if (constant === undefined) continue;
    for (const mention of new Map(mentions.toReversed().map((each) => [each.statement, each])).values())
      if (!isClassed(mention))
        log.warn(
          'meta-like-constant',
          mention.at,
          `${name} starts in upper case, so it is a meta-variable for any expression, and not the constant ${constant}`,
          `did you mean ${constant}?`,
        );
  }
}
