export { equivalent } from './equivalent.js';
export { toLiteral, toScoped } from './literal.js';
export { rename } from './rename.js';
export { Heads } from './heads.js';
export { Scope, type Instance, type Situation } from './scope.js';
export { readRule, type Instability, type Rewrite } from './stability.js';
export { alphaEquivalent, freeVariables, renameApart, renameVariables, substitute } from './plain/front.js';
export { printTerm, term, unwrap, type Result, type Term } from '@lrsx/syntax';
