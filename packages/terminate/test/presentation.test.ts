import type { RewriteSystem } from '@lrsx/trs-encode';
import { left } from 'fp-ts/lib/Either.js';
import { explainTermination, terminate, toCpf, type TerminationProof } from '../src/index.js';
import { encoded, must, wst } from './support/systems.js';

function proofOf(system: RewriteSystem): TerminationProof {
  const result = terminate(system);
  if (result.answer !== 'YES') throw new Error(result.answer);
  return result.proof;
}
const explained = (system: RewriteSystem): string => explainTermination(system, proofOf(system)).join('\n');
const cpf = (system: RewriteSystem): string => must(toCpf(system, proofOf(system)));

const COPY = encoded('D: lbeta cp', 'T: lbeta cp', 'D cp > cp D D', 'D lbeta > lbeta T', 'T lbeta > cp lbeta');

test('the explanation names each measure', () => {
  expect(explained(COPY)).toMatch(
    /calls of -D->, take the number of <-SR,lbeta- in.*\n.*remaining.*number of <-SR,cp- before the first <-SR,lbeta- in/,
  );
  expect(explained(wst('f(f(x,y),z) -> f(x,f(y,z))'))).toContain('the call f(x1, x2) = x1');
  expect(explained(wst('a -> b'))).toBe('No call in the 1 rule can lead back to itself, so every derivation ends.');
});

test('a proof of another system is neither explained nor exported', () => {
  const other = encoded('G: a');
  expect(explainTermination(other, proofOf(COPY))).toEqual(['This proof does not belong to this system.']);
  expect(toCpf(other, proofOf(COPY))).toEqual(left(expect.stringContaining('does not belong')));
});

test('CPF has a processor for each step, balanced tags and safe names', () => {
  const xml = cpf(COPY);
  expect(xml).toMatch(/<trsInput>.*<strategy><innermost\/><\/strategy><\/trsInput>/s);
  expect(xml.match(/<redPairUrProc>/g)).toHaveLength(proofOf(COPY).steps.length);
  const open: string[] = [];
  for (const [, slash, name] of xml.matchAll(/<(\/?)(\w+)>/g))
    if (slash) expect(open.pop()).toBe(name);
    else open.push(name);
  expect(open).toEqual([]);
  expect(xml.replace(/<(\/?\w+\/?|\?xml.*\?)>/g, '')).toMatch(/^[\w\s.]*$/);
});

test('CPF 3 states the claim, and lists the pairs that a step removes', () => {
  const system = wst('f(s(x),y) -> f(x,y)  f(x,c(y)) -> f(c(x),y)  f(s(x),s(y)) -> f(x,x)');
  const xml = must(toCpf(system, proofOf(system), 3));
  expect(xml).toMatch(/<cpfVersion>3.0<.*<property><termination\/><\/property><answer><yes\/><\/answer><proof>/s);
  expect(xml).not.toMatch(/<(lhs|arg|redPair|realScc|markedSymbols|coefficient)>/);
  const one = wst('f(s(x)) -> f(x)');
  const listed = (version: 2 | 3): string =>
    /<\/interpretation>.*?<dps>(.*?)<\/dps>/s.exec(must(toCpf(one, proofOf(one), version)))![1];
  expect([listed(2).includes('<rule>'), listed(3).includes('<rule>')]).toEqual([false, true]);
});

test('CPF for closures states the pairs, and gives the closure rules but no pairs', () => {
  const [, rules, pairs] = /<dpInput><trs>(.*?)<\/trs><dps>(.*?)<\/dps>/s.exec(cpf(encoded('T b > a+ T')))!;
  expect(rules.match(/<lhs><funapp><name>SRa_plus</g)).toHaveLength(2);
  expect(pairs.match(/<rule>/g)).toHaveLength(1);
});
