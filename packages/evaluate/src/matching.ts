/**
 * Literal ground matching by exhaustive backtracking. Sound and complete: the matchers of a pattern and a ground term
 * are all ground substitutions that make the pattern equal to the term up to the order of bindings.
 */
import {
  HOLE,
  isMetaName,
  type Binding,
  type Chain,
  type Environment,
  type Letrec,
  type Rule,
  type Substitution,
  type Term,
  type Value,
} from '@lrsx/syntax';
import type { HoleFinder } from './classes.js';
import { mentionedBy } from './constraints.js';
import { equalEnvironments, equalTerms } from './equality.js';
import { replaceAt } from './positions.js';
import { bindingsOf } from './variables.js';

/** Two sides with their constraints: a rule without its label. */
export type Rewrite = Pick<Rule, 'left' | 'right' | 'constraints'>;

/** What remains to do once a part has matched. It is called once for each way. */
type Then = () => void;

/** All matchers of a bare pattern that agree with `given`, and give no empty context to the variables of `nonEmpty`. */
export function literalMatchers(
  holes: HoleFinder,
  root: Term,
  subject: Term,
  given?: Substitution,
  nonEmpty: readonly string[] = [],
): Substitution[] {
  const ρ = new Map(given);
  const found: Substitution[] = [];

  function assign(name: string, value: Value, then: Then): void {
    const earlier = ρ.get(name);
    if (earlier) return sameValue(earlier, value) ? then() : undefined;
    ρ.set(name, value);
    then();
    ρ.delete(name);
  }

  /** The name that a variable of the pattern stands for, if that is settled. */
  function settled(variable: string): string | undefined {
    const value = ρ.get(variable);
    return value?.sort === 'variable' ? value.name : isMetaName(variable) ? undefined : variable;
  }

  function matchName(variable: string, name: string, then: Then): void {
    if (isMetaName(variable)) assign(variable, { sort: 'variable', name }, then);
    else if (variable === name) then();
  }

  function match(pattern: Term, term: Term, then: Then): void {
    switch (pattern.kind) {
      case 'hole':
        if (term.kind === 'hole') then();
        return;
      case 'meta':
        if (pattern.cls !== undefined && !holes.isMember(pattern.cls, term)) return;
        return assign(pattern.name, { sort: 'expression', term }, then);
      case 'variable':
        if (term.kind === 'variable') matchName(pattern.name, term.name, then);
        return;
      case 'bind':
        if (term.kind === 'bind')
          matchName(pattern.variable, term.variable, () => match(pattern.body, term.body, then));
        return;
      case 'apply': {
        if (term.kind !== 'apply' || term.symbol !== pattern.symbol || term.args.length !== pattern.args.length) return;
        const from = (index: number): void =>
          index === term.args.length ? then() : match(pattern.args[index], term.args[index], () => from(index + 1));
        return from(0);
      }
      case 'context':
        for (const { path, subterm } of holes(pattern.cls, term))
          if (path !== '' || !nonEmpty.includes(pattern.name))
            match(pattern.body, subterm, () =>
              assign(pattern.name, { sort: 'context', term: replaceAt(term, path, HOLE) }, then),
            );
        return;
      case 'letrec':
        if (term.kind === 'letrec') matchLetrec(pattern, term, then);
    }
  }

  function matchLetrec(pattern: Letrec, term: Letrec, then: Then): void {
    const bindings = bindingsOf(term.env);
    const variables = pattern.env.flatMap((item) => (item.kind === 'environment' ? [item.name] : []));
    let byName: Map<string | undefined, Binding> | undefined;
    const named = (name?: string): Binding | undefined =>
      (byName ??= new Map(bindings.map((b) => [b.variable, b]))).get(name);
    const used = new Set<Binding>();
    const taking = (binding: Binding | undefined, use: (binding: Binding) => void): void => {
      if (!binding || used.has(binding)) return;
      used.add(binding);
      use(binding);
      used.delete(binding);
    };

    /** `finish` assigns the chains. It runs only once all items fit, since a value costs the length of its chain. */
    function matchItems(items: readonly (Binding | Chain)[], finish: Then): void {
      if (items.length === 0) return finish();
      const item = items.find(({ variable }) => settled(variable) !== undefined) ?? items[0];
      const others = items.toSpliced(items.indexOf(item), 1);
      const links: Binding[] = [];
      // A link is either the last one, or mentions the next.
      const follow = (chain: Chain, link: Binding): void => {
        const followed = new Set<Binding | undefined>();
        for (const { path, subterm } of holes(chain.cls, link.body)) {
          const env = (): Binding[] => [...links, { ...link, body: replaceAt(link.body, path, HOLE) }];
          match(chain.body, subterm, () =>
            matchItems(others, () => assign(chain.name, { sort: 'chain', env: env() }, finish)),
          );
          followed.add(named(mentionedBy(subterm)));
        }
        links.push(link);
        for (const next of followed) taking(next, (taken) => follow(chain, taken));
        links.pop();
      };
      const name = settled(item.variable);
      for (const candidate of name === undefined ? bindings : [named(name)])
        taking(candidate, (binding) =>
          matchName(item.variable, binding.variable, () =>
            item.kind === 'chain'
              ? follow(item, binding)
              : match(item.body, binding.body, () => matchItems(others, finish)),
          ),
        );
    }

    const items = pattern.env.filter((item) => item.kind !== 'environment');
    const rest = (): Binding[] => bindings.filter((binding) => !used.has(binding));
    // The body goes first: it tends to settle the variables at which bindings and chains start.
    match(pattern.body, term.body, () => matchItems(items, () => share(variables, rest(), then)));
  }

  /** Deals out the bindings among the environment variables in every way. */
  function share(variables: readonly string[], bindings: readonly Binding[], then: Then): void {
    if (variables.length === 0) return bindings.length === 0 ? then() : undefined;
    const [name, ...others] = variables;
    if (others.length === 0) return assign(name, { sort: 'environment', env: bindings }, then);
    const deal = (index: number, env: Environment, rest: readonly Binding[]): void => {
      if (index === bindings.length) return assign(name, { sort: 'environment', env }, () => share(others, rest, then));
      deal(index + 1, [...env, bindings[index]], rest);
      deal(index + 1, env, [...rest, bindings[index]]);
    };
    deal(0, [], []);
  }

  match(root, subject, () => found.push(new Map(ρ)));
  return found;
}

/** Whether two values are equal up to the order of bindings. */
export function sameValue(a: Value, b: Value): boolean {
  if (a.sort === 'variable') return b.sort === 'variable' && a.name === b.name;
  if (a.sort === 'expression') return b.sort === 'expression' && equalTerms(a.term, b.term);
  if (a.sort === 'context') return b.sort === 'context' && equalTerms(a.term, b.term);
  if (a.sort === 'environment') return b.sort === 'environment' && equalEnvironments(a.env, b.env);
  if (b.sort !== 'chain' || a.env.length !== b.env.length) return false;
  const links = bindingsOf(b.env);
  return bindingsOf(a.env).every(
    ({ variable, body }, index) =>
      (index === 0 || variable === links[index].variable) && equalTerms(body, links[index].body),
  );
}
