/**
 * The audit of the evaluator, on which every other audit rests, and of what the prover says of reduction itself.
 * What a program does must not depend on the names of its binders, nor leave the programs, nor branch where it is said not to.
 */
import { alphaEquivalent, alphaKey, freeVariables, isAnswer, isProgram } from '@lrsx/evaluate';
import { reduce } from '@lrsx/evaluate/internal';
import type { ProofResult } from '@lrsx/prove';
import { printTerm, type Calculus, type Term } from '@lrsx/syntax';
import type { Choices } from '../../../ground/src/random.js';
import { shuffled } from '../../../unify/test/support/properties.js';
import type { Findings } from './findings.js';
import { NAMES, type Stock } from './stock.js';

/** The term with its names permuted, bound and free alike. */
function permuted(term: Term, choices: Choices): Term {
  const image = shuffled(NAMES, choices);
  const isName = (key: string): boolean => key === 'name' || key === 'variable';
  return JSON.parse(JSON.stringify(term), (key, part) => (isName(key) ? (image[NAMES.indexOf(part)] ?? part) : part));
}

/** Whether it is an answer, and its reducts, except those with a new free variable, whose name is arbitrary. */
function behaviour(calculus: Calculus, program: Term): string {
  const free = freeVariables(program);
  const { steps, complete } = reduce(calculus, program);
  const reducts = steps.filter(({ result }) => complete && [...freeVariables(result)].every((name) => free.has(name)));
  return JSON.stringify([
    isAnswer(calculus, program),
    [...new Set(reducts.map(({ result }) => alphaKey(result)))].sort(),
  ]);
}

/** `facts` are the prover's, if it took the calculus. */
export function auditPrograms(stock: Stock, facts: ProofResult | undefined, choices: Choices, found: Findings) {
  const { calculus } = stock;
  const patterns = [
    ...calculus.answers,
    ...calculus.reductions.map(({ left, constraints }) => ({ term: left, constraints })),
  ];
  for (const pattern of [...patterns, ...patterns, ...patterns]) {
    const program = stock.instance(pattern);
    if (!program) continue;
    const text = printTerm(program);
    const variant = permuted(program, choices);
    if (printTerm(variant) !== text && alphaEquivalent(program, variant)) {
      found.count('renamed programs');
      if (behaviour(calculus, program) !== behaviour(calculus, variant))
        found.fault('evaluator', `${text} and ${printTerm(variant)} behave differently`);
    }
    if (!facts || !isProgram(calculus, program)) continue;
    const reducts = reduce(calculus, program).steps.map(({ result }) => result);
    found.count('reducible programs', reducts.length > 0);
    const stray = reducts.find((reduct) => !isProgram(calculus, reduct));
    if (stray && facts.results.some(({ verdict }) => verdict === 'correct'))
      found.fault('verdict', `a law is correct, although ${text} leaves the programs for ${printTerm(stray)}`);
    if (!facts.deterministic) continue;
    if (new Set(reducts.map(alphaKey)).size > 1)
      found.fault('verdict', `said to be deterministic, but ${text} branches`);
  }
}
