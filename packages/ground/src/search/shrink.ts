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
  satisfiesLvc,
  sizeOf,
  someNode,
  variablesOf,
} from '@lrsx/evaluate/internal';
import type { Substitution, Term } from '@lrsx/syntax';
import type { Language } from '../language.js';
import { disagree } from '../machine/machine.js';
import type { Repertoire } from '../narrowing/repertoire.js';
import { CARRIED, termOf, valueOf } from '../values.js';
import { programsOf } from './candidate.js';
import { confirm, type Witness } from './witness.js';

/** How many small programs are tried in the place of one part. */
const REPLACEMENTS = 12;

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
export function shrink(repertoire: Repertoire, language: Language, start: Witness, shouldStop: () => boolean): Witness {
  const { calculus, machine, members, sorts } = repertoire;
  const { rule, observation } = start;
  const namesIn = (ρ: Substitution): Set<string> =>
    programsOf(rule, ρ).reduce((all, p) => variablesOf(p, all), new Set<string>());
  const firstOf = (candidates: Iterable<Substitution>, better: (ρ: Substitution) => boolean): Witness | undefined => {
    for (const ρ of candidates) {
      if (shouldStop()) break;
      const programs = programsOf(rule, ρ);
      if (!better(ρ) || !programs.every(satisfiesLvc)) continue;
      if (!disagree(programs.map((program) => machine.run(program, observation)))) continue;
      const witness = confirm(calculus, rule, ρ, observation);
      if (witness) return witness;
    }
    return undefined;
  };
  const bottom = repertoire.bottomOf(sorts.all)?.term;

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
      const uses = [...names].flatMap((name) => members.ofSize(sorts.all, 1, [name]).filter(hasVariable));
      const small = [...members.first(sorts.all, 2, REPLACEMENTS), ...uses, ...(bottom ? [bottom] : [])];
      next = firstOf(
        varying(best.ρ, (term) => replacements(term, small)),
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

const hasVariable = (term: Term): boolean => someNode(term, (node) => node.kind === 'variable');

/** The paper's BV. */
function boundIn(terms: readonly Term[]): Set<string> {
  const names = new Set<string>();
  for (const term of terms) someNode(term, (node) => bindersOf(node).some((name) => !names.add(name)));
  return names;
}
