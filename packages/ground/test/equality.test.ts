import { bindingsOf, children, renameBinders } from '@lrsx/evaluate/internal';
import { printTerm, type Term } from '@lrsx/syntax';
import fc from 'fast-check';
import { arbitraryProgram } from '../src/arbitraries.js';
import { alphaEquivalent, alphaKey, equalTerms, freeVariables, satisfiesDvc, toDvc } from '../src/index.js';
import { Choices } from '../src/random.js';
import { example, program } from './support/read.js';

const lneed = example('lneed');
const read = (text: string): Term => program(lneed, text);

test.each<[string, string, boolean]>([
  ['\\x.var x', '\\y.var y', true],
  ['\\x.var y', '\\y.var y', false],
  ['\\x.\\x.var x', '\\x.\\y.var x', false],
  ['letrec x=var y; y=var z in var x', 'letrec u=var z; v=var u in var v', true],
  ['letrec x=var y; y=var x in var z', 'letrec x=var x; y=var y in var z', false],
  ['letrec x=var z in letrec y=var z in var x', 'letrec x=var z in letrec y=var z in var y', false],
  ['letrec a=var z; b=var z; c=var a; d=var a in var z', 'letrec a=var z; b=var z; c=var a; d=var b in var z', false],
  [
    'letrec a=var p; b=var q in letrec c=var a; d=var b in var z',
    'letrec a=var q; b=var p in letrec c=var a; d=var b in var z',
    true,
  ],
])('%s ~α %s: %s', (a, b, expected) => expect(alphaEquivalent(read(a), read(b))).toBe(expected));

test('equality ignores the order of bindings, and nothing else', () => {
  expect(equalTerms(read('letrec x=var y; y=var z in var x'), read('letrec y=var z; x=var y in var x'))).toBe(true);
  expect(equalTerms(read('\\x.var x'), read('\\y.var y'))).toBe(false);
});

test('many interchangeable bindings do not make the key search their orders', () => {
  const bindings = Array.from({ length: 20 }, (_, i) => `x${i}=var s`);
  const [a, b] = [bindings, bindings.toReversed()].map((all) => read(`letrec s=var z; ${all.join('; ')} in var z`));
  expect(alphaKey(a)).toBe(alphaKey(b));
});

function shuffled(term: Term, choices: Choices): Term {
  if (term.kind === 'apply') return { ...term, args: term.args.map((arg) => shuffled(arg, choices)) };
  if (term.kind === 'bind') return { ...term, body: shuffled(term.body, choices) };
  if (term.kind !== 'letrec') return term;
  const rest = bindingsOf(term.env).map((binding) => ({ ...binding, body: shuffled(binding.body, choices) }));
  const env = term.env.map(() => rest.splice(choices.below(rest.length), 1)[0]);
  return { ...term, env, body: shuffled(term.body, choices) };
}

test('renaming and reordering keep the key and the free variables', () => {
  const programs = fc.sample(arbitraryProgram(lneed, { size: 25 }), { seed: 2, numRuns: 500 });
  const choices = Choices.seeded(2);
  for (const term of programs) {
    const variant = shuffled(toDvc(term), choices);
    expect(satisfiesDvc(variant)).toBe(true);
    expect(alphaKey(variant)).toBe(alphaKey(term));
    expect(freeVariables(variant)).toEqual(freeVariables(term));
  }
  expect(programs.filter((term) => !satisfiesDvc(term)).length).toBeGreaterThan(50);
});

/** Every order of the bindings, each written with binders numbered from left to right. */
function spellings(term: Term): Set<string> {
  const orders = <T>(items: readonly T[]): T[][] =>
    items.length === 0
      ? [[]]
      : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
  const variants = (node: Term): Term[] =>
    children(node)
      .reduce<Term[][]>((lists, child) => lists.flatMap((list) => variants(child).map((next) => [...list, next])), [[]])
      .flatMap((parts): Term[] => {
        if (node.kind === 'apply') return [{ ...node, args: parts }];
        if (node.kind === 'bind') return [{ ...node, body: parts[0] }];
        if (node.kind !== 'letrec') return [node];
        const env = bindingsOf(node.env).map((binding, i) => ({ ...binding, body: parts[i] }));
        return orders(env).map((order) => ({ ...node, env: order, body: parts[env.length] }));
      });
  const numbered = (variant: Term, count = 0): Term => renameBinders(variant, () => `n${count++}`);
  return new Set(variants(term).map((variant) => printTerm(numbered(variant))));
}

test('two programs share a key exactly if some order of bindings makes them equal', () => {
  const programs = fc.sample(arbitraryProgram(lneed, { size: 7 }), { seed: 3, numRuns: 3000 });
  const pairs = programs.map((term) => [alphaKey(term), [...spellings(term)].sort()[0]]);
  const count = (texts: string[]): number => new Set(texts).size;
  const classes = count(pairs.map((pair) => pair.join(' ')));
  expect(count(pairs.map(([key]) => key))).toBe(classes);
  expect(count(pairs.map(([, spelling]) => spelling))).toBe(classes);
  expect(classes).toBeGreaterThan(300);
  expect(count(programs.map(printTerm))).toBeGreaterThan(classes + 50);
});
