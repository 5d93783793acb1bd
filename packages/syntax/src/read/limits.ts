/** Input within these limits is read in time close to linear, and is shallow enough for any recursive consumer. */

/** The largest input that the readers accept. */
export const LIMITS = Object.freeze({
  /** Bytes (or UTF-16 units of a string) in a file and all that it imports. */
  size: 1024 * 1024,
  /** Levels of a term. A symbol, a binder, a context variable and a `letrec` each make one. */
  nesting: 256,
  /** Arguments of one symbol. */
  arity: 32,
  /** Parts of one environment. */
  bindings: 256,
  /** Characters of one name. */
  name: 200,
  /** Digits of an integer literal. */
  integerDigits: 100,
  /** Function symbols. */
  symbols: 1000,
  /** Defined classes. */
  classes: 200,
  /** Productions of all defined classes together. */
  productions: 10_000,
  /** Unions. */
  unions: 200,
  /** Names that all uses of unions together expand to. */
  expansion: 1_000_000,
  /** Length of a path of imports. */
  importDepth: 32,
  /** Errors reported in one run, and warnings likewise. */
  diagnostics: 50,
});
