/** `declare closed`, `declare programs` and `declare integers`. A declaration may be repeated, but not changed. */
import type { Calculus } from '../calculus.js';
import type { Language } from './language.js';
import { lineOf, type Located, type Log } from './log.js';
import { ofKind, type Statement } from './surface.js';

function declared(log: Log, all: readonly Statement[], kind: 'programs' | 'integers'): Located | undefined {
  const [first, ...others] = ofKind(all, kind).map(({ name }) => name);
  for (const other of others)
    if (other.text !== first.text)
      log.error(
        'duplicate-declaration',
        other,
        `the ${kind} are already declared to be ${first.text} in ${lineOf(first, other)}`,
      );
  return first;
}

/** The fields of a calculus that these declarations give. */
export function checkDeclarations(
  language: Language,
  all: readonly Statement[],
): Pick<Calculus, 'integers' | 'closed' | 'programs'> {
  const { log } = language;
  const [integers, programs] = [declared(log, all, 'integers'), declared(log, all, 'programs')];
  const defined = ofKind(all, 'define').find(({ name }) => name.text === integers?.text)?.name;
  if (integers && defined)
    log.error(
      'duplicate-class',
      defined,
      `${defined.text} is declared to be the integers in ${lineOf(integers, defined)}, so it has no grammar`,
      `give the grammar another name; ${defined.text} may be one of its productions`,
    );
  return {
    ...(integers && { integers: integers.text }),
    ...(ofKind(all, 'closed').length > 0 && { closed: true }),
    ...(programs && { programs: language.useTermClass(programs, 'declare programs') }),
  };
}
