/** The parts of the engine that the main entry has to keep. */
import * as internal from './internal/index.js';
import { fromNamed, toNamed } from './named.js';

/** @deprecated Import it from `@lrsx/alpha/internal`. */
export const equivalent = internal.equivalent;
/** @deprecated Import it from `@lrsx/alpha/internal`. */
export const toLiteral = toNamed;
/** @deprecated Import it from `@lrsx/alpha/internal`. */
export const toScoped = fromNamed;
/** @deprecated Import it from `@lrsx/alpha/internal`. */
export const rename = internal.rename;
/** @deprecated Import it from `@lrsx/alpha/internal`. */
export const Heads = internal.Heads;
/** @deprecated Import it from `@lrsx/alpha/internal`. */
export type Heads = internal.Heads;
/** @deprecated Import it from `@lrsx/alpha/internal`. */
export const Scope = internal.Scope;
/** @deprecated Import it from `@lrsx/alpha/internal`. */
export type Scope = internal.Scope;
/** @deprecated Import it from `@lrsx/alpha/internal`. */
export type Instance = internal.Instance;
/** @deprecated Import it from `@lrsx/alpha/internal`. */
export type Situation = internal.Situation;
/** @deprecated Import it from `@lrsx/alpha/internal`. */
export const readRule = internal.readRule;
/** @deprecated Import it from `@lrsx/alpha/internal`. */
export type Instability = internal.Instability;
/** @deprecated Import it from `@lrsx/alpha/internal`. */
export type Rewrite = internal.Rewrite;
