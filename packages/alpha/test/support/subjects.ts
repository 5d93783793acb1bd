/** Random scoped expressions with every kind of meta-variable, and with constraints. */
import { toDvc } from '@lrsx/ground';
import type { Term } from '@lrsx/syntax';
import type { Choices } from '../../../ground/src/random.js';
import { Abstraction } from '../../../unify/test/support/abstraction.js';
import { valid, type Language } from '../../../unify/test/support/calculi.js';
import { toScoped, type Rewrite } from '../../src/internal/index.js';
import { Subject } from './instances.js';
import { mended } from './rules.js';

/** A stable generalisation of the program, as a rule that changes nothing. The variable convention makes it one. */
export function generalise(language: Language, program: Term, choices: Choices): Rewrite {
  const abstraction = new Abstraction(language, choices, 'rule');
  const term = abstraction.of(toDvc(program));
  return mended(language, { left: term, right: term, constraints: abstraction.constrain(3) });
}

/** A scoped expression that has the program as an instance. */
export function subjectFor(language: Language, program: Term, choices: Choices): Subject {
  const { left, constraints } = generalise(language, program, choices);
  const { expression, names } = valid(toScoped(language.classes, { term: left, constraints }));
  return new Subject(language, [expression], names);
}
