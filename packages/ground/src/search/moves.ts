/**
 * Small changes to an instance with unknowns. The main one fills an unknown that evaluation needs, so that little is
 * generated that neither program looks at. A move may break a constraint.
 */
import {
  bindersOf,
  capturedVariables,
  children,
  freeVariables,
  inClass,
  mapNames,
  positions,
  replaceAt,
  someNode,
  variablesOf,
} from '@lrsx/evaluate/internal';
import { HOLE, plug, VAR, variableTerm, type Substitution, type Term } from '@lrsx/syntax';
import type { Generator, Problem } from '../generator.js';
import type { Need, Run } from '../machine/machine.js';
import { CARRIED, fillUnknowns, mapValues, scopesOf, termOf, valueOf } from '../values.js';
import { inside, OUTER } from './candidate.js';
import type { Fillers } from './fillers.js';
import { BODY, type Stock } from './stock.js';

/** An instance with what the two programs came to. */
export interface Trial {
  readonly problem: Problem;
  readonly ρ: Substitution;
  readonly programs: readonly [Term, Term];
  readonly runs: readonly [Run, Run];
}

/** `ρ` with `term` for one unknown. */
export const filled = (ρ: Substitution, unknown: string, term: Term): Substitution =>
  mapValues(ρ, (value) => fillUnknowns(value, (name) => (name === unknown ? term : undefined)));

/** The names that are bound above each occurrence of an unknown. */
function scopesAt(term: Term, unknown: string, scope: readonly string[] = []): (readonly string[])[] {
  if (term.kind === 'meta') return term.name === unknown ? [scope] : [];
  const inner = term.kind === 'bind' || term.kind === 'letrec' ? scope.concat(bindersOf(term)) : scope;
  const found: (readonly string[])[] = [];
  for (const child of children(term)) found.push(...scopesAt(child, unknown, inner));
  return found;
}

/** The moves on the instances of one calculus. */
export class Moves {
  constructor(
    private readonly generator: Generator,
    private readonly stock: Stock,
    private readonly fillers: Fillers,
  ) {}

  /** One move, chosen by how the evaluations ended. */
  any(trial: Trial): Substitution | undefined {
    const { choices } = this.generator;
    const [a, b] = trial.runs;
    const needy = a.needs.length + b.needs.length > 0;
    const settled = a.outcome === 'converges' && b.outcome === 'converges';
    const sharing = this.stock.sharing.length > 0 ? ((a.branches || b.branches) && !settled ? 6 : 0.3) : 0;
    switch (choices.weighted([needy ? (settled ? 3 : 20) : 0, settled ? 8 : 1.5, sharing, 1, 1.5, 1.2, 0.7, 0.5])) {
      case 0:
        return this.refine(trial);
      case 1:
        return this.enclose(trial.ρ, this.observer());
      case 2:
        return this.share(trial);
      case 3:
        return this.bind(trial.ρ, [...freeVariables(choices.pick(trial.programs))]);
      case 4:
        return this.grow(trial);
      case 5:
        return this.clash(trial);
      case 6:
        return this.forget(trial);
      default: {
        const unknowns = [...scopesOf(trial.programs).keys()];
        return unknowns.length > 0 ? this.fill(trial, choices.pick(unknowns), undefined) : undefined;
      }
    }
  }

  /** A first enclosing context. */
  outer(): Term {
    const { choices } = this.generator;
    const { strict, binding, frames } = this.stock;
    let context: Term = HOLE;
    for (let count = choices.weighted([5, 3, 1]); count > 0; count--)
      context = plug(context, this.fillers.instanceOf([strict, binding, frames][choices.weighted([3, 2, 1])]));
    return context;
  }

  /** A frame that looks at its hole. One that takes the hole's value apart often goes on to one of the parts. */
  private observer(): Term {
    const { choices, language } = this.generator;
    const frame = this.fillers.instanceOf(choices.chance(0.2) ? this.stock.frames : this.stock.strict);
    const branches = [...scopesOf([frame])].filter(([, scope]) => scope.length > 0);
    if (branches.length === 0 || !language.leaves.some(({ name }) => name === VAR) || choices.chance(0.5)) return frame;
    const [unknown, scope] = choices.pick(branches);
    return fillUnknowns(frame, (name) => (name === unknown ? variableTerm(choices.pick(scope)) : undefined));
  }

  private enclose(ρ: Substitution, frame: Term): Substitution {
    const outer = termOf(ρ.get(OUTER)!);
    return inside(this.generator.choices.chance(0.5) ? plug(outer, frame) : plug(frame, outer), ρ);
  }

  /** Gives the instance a name, lets the enclosing context work on that, and mostly lets it do so again afterwards. */
  private share({ ρ, runs }: Trial): Substitution {
    const { generator, fillers } = this;
    const frame = fillers.renamed(generator.choices.pick(this.stock.sharing));
    const once = plug(termOf(ρ.get(OUTER)!), variableTerm(scopesAt(frame, BODY)[0][0]));
    const sequels = runs.flatMap(({ needs }) => needs).filter(({ unknown }) => scopesAt(once, unknown).length > 0);
    const sequel = sequels.length > 0 && generator.choices.chance(0.7) ? generator.choices.pick(sequels) : undefined;
    const again = (): Term => fillUnknowns(fillers.renamed(once), () => generator.unknown());
    const use = fillUnknowns(once, (name) => (name === sequel?.unknown ? again() : undefined));
    return inside(
      fillUnknowns(frame, (name) => (name === BODY ? use : generator.unknown())),
      ρ,
    );
  }

  /** Encloses the instance in a binder, for one of `names` if there is any. */
  private bind(ρ: Substitution, names: readonly string[]): Substitution {
    const { choices } = this.generator;
    const frame = this.fillers.instanceOf(this.stock.binding);
    const binders = [...capturedVariables(frame)];
    if (names.length === 0 || binders.length === 0) return this.enclose(ρ, frame);
    const [from, to] = [choices.pick(binders), choices.pick(names)];
    return this.enclose(
      ρ,
      mapNames(frame, (name) => (name === from ? to : name)),
    );
  }

  private refine(trial: Trial): Substitution {
    const need = this.generator.choices.pick(trial.runs.flatMap(({ needs }) => needs));
    return this.fill(trial, need.unknown, need);
  }

  private fill({ ρ, programs }: Trial, unknown: string, need: Need | undefined): Substitution {
    const { choices } = this.generator;
    const scopes = programs.flatMap((program) => scopesAt(program, unknown));
    // A name that is bound at some occurrences only is where capture shows, so it is mentioned more often.
    const loose = (name: string): boolean => scopes.some((scope) => !scope.includes(name));
    const scope = scopes.flat().flatMap((name) => (loose(name) ? [name, name, name] : [name]));
    const term = this.fillers.choose(choices.pick(programs), unknown, scope, need);
    const free = [...freeVariables(term)].filter(loose);
    const next = filled(ρ, unknown, term);
    return free.length > 0 && choices.chance(0.4) ? this.bind(next, free) : next;
  }

  /** Adds a frame to a context variable or a binding to an environment variable, or draws a value anew. */
  private grow({ problem, ρ }: Trial): Substitution | undefined {
    const { generator } = this;
    const metas = problem.metas.filter(({ sort }) => sort !== 'expression' && sort !== 'variable');
    if (metas.length === 0) return undefined;
    const meta = generator.choices.pick(metas);
    const old = ρ.get(meta.name)!;
    let value =
      generator.choices.chance(0.3) || old.sort === 'chain' ? generator.value(meta, problem.constraints) : undefined;
    if (!value && old.sort === 'environment')
      value = { sort: old.sort, env: [...old.env, ...generator.environment(1)] };
    if (!value && old.sort === 'context') {
      const patterns = generator.choices.pick([this.stock.strict, this.stock.binding, undefined]);
      const frame = patterns ? this.fillers.instanceOf(patterns) : (generator.context(meta.cls!, 1) ?? HOLE);
      const term = generator.choices.chance(0.5) ? plug(old.term, frame) : plug(frame, old.term);
      if (inClass(generator.language.classes, meta.cls!, term)) value = { sort: old.sort, term };
    }
    return value && new Map(ρ).set(meta.name, value);
  }

  /** Makes two names one, everywhere. One of them is often the value of a variable of the rule. */
  private clash({ ρ, programs }: Trial): Substitution | undefined {
    const { choices } = this.generator;
    const names = [...variablesOf(programs[0], variablesOf(programs[1]))];
    const own = [...ρ.values()].flatMap((value) => (value.sort === 'variable' ? [value.name] : []));
    if (names.length < 2) return undefined;
    const to = choices.pick(own.length > 0 && choices.chance(0.6) ? own : names);
    const from = choices.pick(names.filter((name) => name !== to));
    return mapValues(ρ, (term) => mapNames(term, (name) => (name === from ? to : name)));
  }

  /** Turns a part back into an unknown. Contexts of a class and chains are left alone: their siblings may be fixed. */
  private forget({ ρ }: Trial): Substitution | undefined {
    const { choices } = this.generator;
    const places = [...ρ].flatMap(([name, value]) =>
      value.sort === 'chain' || (value.sort === 'context' && name !== OUTER)
        ? []
        : positions(termOf(value))
            .filter(
              ({ subterm }) => subterm.kind !== 'meta' && !someNode(subterm, (n) => n === CARRIED || n.kind === 'hole'),
            )
            .map(({ path }) => ({ name, value, path })),
    );
    if (places.length === 0) return undefined;
    const { name, value, path } = choices.pick(places);
    return new Map(ρ).set(name, valueOf(value.sort, replaceAt(termOf(value), path, this.generator.unknown())));
  }
}
