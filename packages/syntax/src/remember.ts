/** Ways to do a piece of work once. */
import type { ContextClass } from './classes/automaton.js';
import type { ContextClasses } from './classes/classes.js';

/** Remembers a function of an immutable object, and perhaps of a class, for as long as that object and the classes live. */
export function remember<Result>(
  classes: ContextClasses,
  operation: string,
  subject: object,
  compute: () => Result,
  cls: ContextClass = classes.all,
): Result {
  const known = classes.memo(operation, cls, cls, () => new WeakMap<object, Result>());
  if (!known.has(subject)) known.set(subject, compute());
  return known.get(subject) as Result;
}

/** The same text. As the key of an object it is stored once, so that comparing two names compares two addresses. */
export const interned = (name: string): string => Object.keys({ [name]: true })[0];
