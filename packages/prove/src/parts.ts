/** The parts of a file that a piece of work depends on. */
import type { Calculus } from '@lrsx/syntax';

/** The text of a value, which stays the same when lines of its file move. */
export const withoutPlaces = (value: unknown): string =>
  JSON.stringify(value, (key, part: unknown) => (key === 'place' ? undefined : part));

/** The calculus with only that law, or with none. */
export const restrictedTo = (calculus: Calculus, name?: string): Calculus => ({
  ...calculus,
  transformations: calculus.transformations.filter((rule) => rule.name === name),
  goals: calculus.goals.filter((goal) => goal === name),
  commands: [],
  equations: [],
  warnings: [],
});
