/** Rewrite systems for tests: written out, of the size and shape that LR gives, and random. */
import { parseDiagrams, type Diagram } from '@lrsx/syntax';
import { encodeDiagrams, parseWst, type RewriteSystem, type TrsRule, type TrsTerm } from '@lrsx/trs-encode';
import { isLeft, type Either } from 'fp-ts/lib/Either.js';
import fc from 'fast-check';

export function must<A>(result: Either<unknown, A>): A {
  if (isLeft(result)) throw new Error(JSON.stringify(result.left));
  return result.right;
}

export const wst = (rules: string, strategy = 'FULL'): RewriteSystem =>
  must(parseWst(`(VAR x y z k) (STRATEGY ${strategy}) (RULES ${rules})`, 'test.trs'));

/**
 * Diagrams in short: `T a > b H` is T(a(x)) → b(H(x)). Upper case is a transformation, `a+` a closure, `!a` a
 * right-pointing reduction and `.` the answer. `T: a b` is a square for each of `a` and `b`, and the answer diagram.
 */
export function diagrams(...lines: string[]): Diagram[] {
  const arrow = (name: string): string => {
    const label = `SR,${name.replace('!', '').replace('+', ',+')}`;
    if (name === '.') return '<-ANSWER-';
    return /^[A-Z]/.test(name) ? `-${name}->` : name.startsWith('!') ? `-${label}->` : `<-${label}-`;
  };
  const names = (text: string): string[] => text.split(' ').filter(Boolean);
  const expand = (line: string): string[] => {
    const [name, labels] = line.split(':');
    return labels ? [...names(labels).map((a) => `${name} ${a} > ${a} ${name}`), `${name} . > .`] : [line];
  };
  const word = (side: string): string => names(side).reverse().map(arrow).join(' . ');
  const text = lines.flatMap(expand).map((line) => line.split('>').map(word).join(' ~~> '));
  return must(parseDiagrams(text.join('\n'), 'test'));
}

export const encoded = (...lines: string[]): RewriteSystem =>
  encodeDiagrams(diagrams(...lines), { answersReduce: false });

const LABELS = 'lbeta cp llet lapp lcase lseq case seq';

/** Six groups of five transformations; each group uses the one before. */
export const LARGE: string[] = [0, 1, 2, 3, 4, 5].flatMap((n) => {
  const [X, G, T, D, A] = [...'XGTDA'].map((name) => `${name}${n}`);
  return [
    ...[X, G, T, D, A].flatMap((name) => [`${name}: ${LABELS}`, `${name} case > case`, `${name} seq > seq`]),
    `${X} cp > cp ${X} ${X}`,
    `${G} lbeta > llet|lapp+ lbeta ${G}`,
    `${G} llet > llet|lapp+ ${G}`,
    `${G} . > llet .`,
    `${T} lbeta > cp llet lbeta ${T}`,
    `${T} case > cp case`,
    `${D} cp > cp ${D} ${D}`,
    `${D} lbeta > lbeta ${T}`,
    `${D} case > case ${T} ${X}`,
    `${A} case > case ${A} ${G} ${A} ${D} ${X}`,
    `${A} llet > ${A} !lapp`,
    ...(n > 0 ? [`${A} seq > seq A${n - 1} ${A}`, `${X} lapp > lapp ${X} X${n - 1}`] : []),
  ];
});

/** Small sets of diagrams, with all kinds of arrows. */
export const randomDiagrams: fc.Arbitrary<string[]> = (() => {
  const inner = fc.constantFrom(...'a b c a b T T H H a+ a|b+ !a !b+'.split(' '));
  const line = fc
    .tuple(fc.constantFrom('T', 'H'), fc.constantFrom('a', 'b', 'c'), fc.array(inner, { maxLength: 4 }))
    .map(([name, label, join]) => `${name} ${label} > ${join.join(' ')}`);
  const squares = fc.subarray(['T: a', 'T: b', 'T: c', 'H: a', 'H: b', 'H: c']);
  return fc.tuple(squares, fc.array(line, { minLength: 2, maxLength: 5 })).map((parts) => parts.flat());
})();

/** The signature of `randomSystem`. */
export const SIGNATURE: Record<string, number> = { f: 2, g: 1, h: 0, s: 1, '0': 0 };

/** Small first-order systems: overlapping, non-linear, with defined symbols inside left sides, and some free variables. */
export const randomSystem: fc.Arbitrary<RewriteSystem> = (() => {
  const application = (symbols: string[], arg: fc.Arbitrary<TrsTerm>): fc.Arbitrary<TrsRule['lhs']> =>
    fc.oneof(
      ...symbols.map((symbol) =>
        fc.array(arg, { minLength: SIGNATURE[symbol], maxLength: SIGNATURE[symbol] }).map((args) => ({ symbol, args })),
      ),
    );
  const leaf = fc.constantFrom<TrsTerm>(
    ...['x', 'x', 'y'].map((variable) => ({ variable })),
    ...['0', 'h'].map((symbol) => ({ symbol, args: [] })),
  );
  const term = (depth: number): fc.Arbitrary<TrsTerm> =>
    depth === 0 ? leaf : fc.oneof(leaf, application(['f', 'g', 's', 's'], term(depth - 1)));
  const rule = fc.record({ lhs: application(['f', 'f', 'g', 'g', 'h'], term(2)), rhs: term(3) });
  const strategy = fc.constantFrom<RewriteSystem['strategy']>('full', 'innermost');
  return fc.record({ strategy, rules: fc.array(rule, { minLength: 1, maxLength: 4 }), closures: fc.constant([]) });
})();
