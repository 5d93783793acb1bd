/**
 * The constraints that a rule seems to lack: a name that stands under a binder in one place and outside it in another
 * changes its meaning if it mentions the bound variable. This is a guess, and the mended rule is proved like any other.
 */
import {
  isMetaName,
  NO_CONSTRAINTS,
  occurrences,
  printConstraints,
  type Calculus,
  type EnvironmentItem,
  type Rule,
  type Term,
} from '@lrsx/syntax';

/** A variable, or a context or environment variable that may bind some. */
interface Binder {
  readonly name: string;
  readonly sort: 'variable' | 'context' | 'environment';
}

interface Occurrence {
  readonly name: string;
  readonly sort: Binder['sort'] | 'expression';
  /** The binders above it, outermost first. */
  readonly scope: readonly Binder[];
}

function* scoped(part: Term | EnvironmentItem, scope: readonly Binder[]): Generator<Occurrence> {
  switch (part.kind) {
    case 'meta':
      return yield { name: part.name, sort: 'expression', scope };
    case 'variable':
    case 'environment':
      return yield { name: part.name, sort: part.kind, scope };
    case 'context':
      yield { name: part.name, sort: 'context', scope };
      return yield* scoped(part.body, [...scope, { name: part.name, sort: 'context' }]);
    case 'bind':
      return yield* scoped(part.body, [...scope, { name: part.variable, sort: 'variable' }]);
    case 'apply':
      for (const argument of part.args) yield* scoped(argument, scope);
      return;
    case 'letrec': {
      const binders = part.env.map((item): Binder =>
        item.kind === 'environment' ? { name: item.name, sort: item.kind } : { name: item.variable, sort: 'variable' },
      );
      for (const inner of [...part.env, part.body]) yield* scoped(inner, [...scope, ...binders]);
      return;
    }
    case 'binding':
    case 'chain':
      return yield* scoped(part.body, scope);
  }
}

/** The classes of contexts that can have a binder above the hole. */
function capturingClasses({ classes }: Calculus): Set<string> {
  const capturing = new Set<string>();
  const captures = (part: Term | EnvironmentItem, bound: boolean): boolean => {
    if (part.kind === 'hole') return bound;
    if (part.kind === 'apply') return part.args.some((argument) => captures(argument, bound));
    if (part.kind === 'letrec') return [...part.env, part.body].some((inner) => captures(inner, true));
    return 'body' in part && captures(part.body, bound || part.kind !== 'context' || capturing.has(part.cls));
  };
  for (let size = -1; size < capturing.size;) {
    size = capturing.size;
    for (const { name, productions } of classes)
      if (productions.some(({ term }) => captures(term, false))) capturing.add(name);
  }
  return capturing;
}

function constraint({ name, sort }: Occurrence, binder: Binder): string {
  if (binder.sort === 'variable')
    return sort === 'variable' ? [name, binder.name].sort().join(' /= ') : `${binder.name} # ${name}`;
  if (sort === 'variable') return `${name} # ${binder.name}`;
  const context = binder.sort === 'context' ? binder.name : `letrec ${binder.name} in [.]`;
  return sort === 'environment' ? `[${name},${context}]` : `(${name},${context})`;
}

/** As they would stand after `where`, without those that the rule has. */
export function missingConstraints(calculus: Calculus, { left, right, constraints }: Rule): string[] {
  const all = [left, right].flatMap((side) => [...scoped(side, [])]);
  const classes = new Map(occurrences([left, right]).map(({ name, cls }) => [name, cls]));
  const capturing = capturingClasses(calculus);
  const binds = ({ name, sort }: Binder): boolean => sort !== 'context' || capturing.has(classes.get(name)!);
  const depth = ({ scope }: Occurrence, name: string): number => scope.findLastIndex((binder) => binder.name === name);
  const found = new Set<string>();
  for (const here of all) {
    const others = all.filter((other) => other !== here && other.name === here.name);
    // Nothing above its own binder can capture a variable.
    const above = here.scope.slice(here.sort === 'variable' ? depth(here, here.name) + 1 : 0).filter(binds);
    for (const binder of above) {
      const outside = (other: Occurrence): boolean => depth(other, binder.name) < 0;
      const isOwn = here.sort === 'variable' && depth(here, here.name) >= 0 && others.length === 0;
      if (binder.name !== here.name && (isOwn || others.some(outside)) && [here.name, binder.name].some(isMetaName))
        found.add(constraint(here, binder));
    }
    // Two binders that change places above an expression must differ.
    const variables = above.filter(({ sort }) => sort === 'variable').map(({ name }) => name);
    for (const [i, outer] of variables.entries())
      for (const inner of variables.slice(i + 1))
        if (others.some((other) => depth(other, outer) > depth(other, inner) && depth(other, inner) >= 0))
          found.add([outer, inner].sort().join(' /= '));
  }
  const given = [
    ...constraints.nonCapture.map((each) => ({ nonCapture: [each] })),
    ...(constraints.conditions ?? []).map((each) => ({ conditions: [each] })),
  ].map((each) => printConstraints({ ...NO_CONSTRAINTS, ...each }).replaceAll('[[.]]', ''));
  const reversed = (text: string): string => text.split(' /= ').reverse().join(' /= ');
  return [...found].filter((text) => !given.includes(text) && !given.includes(reversed(text)));
}
