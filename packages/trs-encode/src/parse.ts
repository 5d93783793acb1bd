/**
 * Reading of rewrite systems. Any text gives a well-formed system or diagnostics. A text has at most 4,000,000
 * characters, a rule 20,000 tokens, and a term 250 levels.
 */
import type { Diagnostic } from '@lrsx/syntax';
import type { Either } from 'fp-ts/lib/Either.js';
import { ARI } from './ari-reader.js';
import { readWith, START, UNSEEN, Unreadable, type Format, type ReadingOptions } from './source.js';
import type { RewriteSystem } from './system.js';
import { NO_INTEGERS, WST } from './wst-reader.js';

const refused = (message: string): Format => ({
  code: 'wst',
  read: () => {
    throw new Unreadable(START, 'unsupported', message);
  },
});

function formatOf(text: string, file: string): Format {
  const start = text.replace(new RegExp(String.raw`[\s${UNSEEN}]+`, 'gu'), ' ').trimStart();
  if (start.startsWith('<')) return refused('XML (the XTC format) is not supported: the formats read are WST and ARI');
  if (/^(?:;|\( ?(?:format|meta-info|fun|rule) )/.test(start)) return ARI;
  // An integer system need not look like one: `f(x) -> g(0, x)` is also a WST rule. Only ITRS has `#` comments.
  return /\.itrs$/i.test(file) || /^#.*\( ?RULES/.test(start) ? refused(NO_INTEGERS) : WST;
}

/** Reads a WST file, of terms or of strings. Without a `STRATEGY` rewriting is unrestricted. */
export const parseWst = (text: string, file: string): Either<readonly Diagnostic[], RewriteSystem> =>
  readWith(WST, text, file, {});

/** Reads a WST or an ARI file, told apart by their content. An XML or ITRS file is refused by the format's name. */
export const parseRewriteSystem = (
  text: string,
  file: string,
  options: ReadingOptions = {},
): Either<readonly Diagnostic[], RewriteSystem> => readWith(formatOf(text, file), text, file, options);
