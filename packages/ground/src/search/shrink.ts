/**
 * Shrinking. The result is a witness again, and no single change makes a smaller one: not taking a part for the whole,
 * not dropping or inlining a binding, and not putting a small program in the place of a larger.
 */
import {
  bindersOf,
  bindingsOf,
  freshName,
  mapNames,
  mentionedBy,
  positions,
  replaceAt,
  satisfies,
  satisfiesLvc,
  sizeOf,
  someNode,
  variablesOf,
} from '@lrsx/evaluate/internal';
import type { Calculus, Substitution, Term } from '@lrsx/syntax';
import { termsOfSize } from '../enumerate.js';
import type { Language } from '../language.js';
import type { Machine } from '../machine/machine.js';
import { CARRIED, termOf, valueOf } from '../values.js';
import { programsOf } from './candidate.js';
import { disagree } from './explorer.js';
import { confirm, type Witness } from './witness.js';

/** How many small programs are tried in the place of one part. */
const REPLACEMENTS = 150;

const hasHole = (term: Term): boolean => someNode(term, (node) => node.kind === 'hole');

/** The size of both programs together. */
export const weightOf = ({ rule, ρ }: Pick<Witness, 'rule' | 'ρ'>): number =>
  programsOf(rule, ρ).reduce((sum, program) => sum + sizeOf(program), 0);

/** `term` with one of its own parts for another, or with one binding less. */
function* cuts(term: Term): Generator<Term> {
  for (const { path, subterm } of positions(term)) {
    const carrier = subterm.kind === 'letrec' && subterm.body === CARRIED;
    for (const { subterm: part } of carrier ? [] : positions(subterm).slice(1).reverse())
      if (hasHole(part) === hasHole(subterm)) yield replaceAt(term, path, part);
    if (subterm.kind !== 'letrec') continue;
    for (const [index, { variable, body }] of bindingsOf(subterm.env).entries()) {
      if (hasHole(body)) continue;
      const env = subterm.env.toSpliced(index, 1);
      const rest: Term = env.length > 0 || carrier ? { ...subterm, env } : subterm.body;
      yield replaceAt(term, path, rest);
      const uses = positions(rest).filter((use) => mentionedBy(use.subterm) === variable);
      yield replaceAt(
        term,
        path,
        uses.reduce((inlined, use) => replaceAt(inlined, use.path, body), rest),
      );
    }
  }
}

/** `term` with a smaller program for one of its parts. */
function* replacements(term: Term, small: readonly Term[]): Generator<Term> {
  for (const { path, subterm } of positions(term)) {
    if (someNode(subterm, (node) => node.kind === 'hole' || node === CARRIED)) continue;
    const size = sizeOf(subterm);
    for (const program of small) if (sizeOf(program) < size) yield replaceAt(term, path, program);
  }
}

/** The substitutions that differ from `ρ` in one value. */
function* varying(ρ: Substitution, vary: (term: Term) => Iterable<Term>): Generator<Substitution> {
  for (const [name, value] of ρ)
    for (const term of vary(termOf(value))) yield new Map(ρ).set(name, valueOf(value.sort, term));
}

/** Shrinks a witness, then renames apart whatever names need not clash. */
export function shrink(calculus: Calculus, language: Language, machine: Machine, start: Witness): Witness {
  const { rule } = start;
  const namesIn = (ρ: Substitution): Set<string> =>
    programsOf(rule, ρ).reduce((all, p) => variablesOf(p, all), new Set<string>());
  const firstOf = (candidates: Iterable<Substitution>, better: (ρ: Substitution) => boolean): Witness | undefined => {
    for (const ρ of candidates) {
      machine.work += 200;
      const programs = programsOf(rule, ρ);
      if (!better(ρ) || !programs.every(satisfiesLvc) || !satisfies(ρ, rule.constraints)) continue;
      if (!disagree(programs.map((program) => machine.run(program)))) continue;
      const witness = confirm(calculus, rule, ρ);
      machine.work += 5000;
      if (witness) return witness;
    }
    return undefined;
  };

  let best = start;
  for (let next: Witness | undefined = start; next;) {
    best = next;
    const [names, weight] = [namesIn(best.ρ), weightOf(best)];
    const fresh = freshName('n', new Set([...names, ...language.reserved]));
    const lighter = (ρ: Substitution): boolean => weightOf({ rule, ρ }) < weight;
    const apart = (term: Term): Term[] => {
      const own = term.kind === 'variable' ? [term.name] : boundIn([term]);
      return [...own].map((old) => mapNames(term, (name) => (name === old ? fresh : name)));
    };
    next = firstOf(varying(best.ρ, cuts), lighter);
    if (!next) {
      const programs = smallPrograms(language, [fresh, ...names], `${fresh}_`);
      next = firstOf(
        varying(best.ρ, (term) => replacements(term, programs)),
        lighter,
      );
    }
    next ??= firstOf(
      varying(best.ρ, apart),
      (ρ) => boundIn(programsOf(rule, ρ)).size > boundIn(programsOf(rule, best.ρ)).size,
    );
  }
  return best;
}

/** The paper's BV. */
function boundIn(terms: readonly Term[]): Set<string> {
  const names = new Set<string>();
  for (const term of terms) someNode(term, (node) => bindersOf(node).some((name) => !names.add(name)));
  return names;
}

function smallPrograms(language: Language, scope: readonly string[], stem: string): Term[] {
  const programs: Term[] = [];
  for (let size = 1; size <= 6; size++)
    for (const term of termsOfSize(language, size, scope, stem))
      if (programs.push(term) >= REPLACEMENTS) return programs;
  return programs;
}
