/** The shipped calculi, and the reading of an input that may import them. */
import { type Calculus, type Diagnostic, parseCalculus } from '@lrsx/syntax';
import { type Either, left, right } from 'fp-ts/lib/Either.js';

/** Filled in by build.js. */
declare const SHIPPED_EXAMPLES: Readonly<Record<string, string>>;

/** The text of each file of examples/, by its name. */
export const EXAMPLES: ReadonlyMap<string, string> = new Map(Object.entries(SHIPPED_EXAMPLES));

/** What diagnostics call the text in the editor. */
export const INPUT_NAME = 'input';

/** Parses the text in the editor. */
export const parseInput = (source: string): Either<readonly Diagnostic[], Calculus> =>
  parseCalculus(source, {
    file: INPUT_NAME,
    resolve(path) {
      const file = EXAMPLES.has(path) ? path : `${path}.inp`;
      const text = EXAMPLES.get(file);
      return text === undefined
        ? left('the playground can import only the shipped examples')
        : right({ file, source: text });
    },
  });
