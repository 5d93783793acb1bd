import { alphaEquivalent, matchExpression, satisfiesDvc, toDvc } from '@lrsx/ground';
import { printTerm, substitute } from '@lrsx/syntax';
import { head, Scoped } from '@lrsx/syntax/internal';
import { languages, need, valid } from '../../unify/test/support/calculi.js';
import { expectAtLeast, forAll, law, programsOf, shuffled, someInstance } from '../../unify/test/support/properties.js';
import { equivalent, rename, toLiteral, toScoped } from '../src/internal/index.js';
import { ground, lifted, nodesOf, Subject, written } from './support/instances.js';
import { generalise, subjectFor } from './support/subjects.js';

const withBinders = languages.slice(1);
const scoped = (text) => valid(toScoped(need.classes, need.expression(text))).expression;

/** The expression with other atoms, and with its environments in another order. */
function variant(expression, choices) {
  const atoms = shuffled([...Array(expression.unusedAtom + 40).keys()], choices);
  const visit = (node) => {
    const parts = node.parts.map(visit);
    const [binds, uses] = [node.binds, node.uses].map((list) => list.map((atom) => atoms[atom]));
    const ordered = node.kind === 'letrec' ? [parts[0], ...shuffled(parts.slice(1), choices)] : parts;
    return new Scoped(node.head, binds, uses, ordered);
  };
  return visit(expression);
}

/** A near miss: below one node, two variables in scope change places. */
function disturbed(expression, choices) {
  const nodes = nodesOf(expression);
  const target = choices.pick(nodes);
  const variables = nodes.flatMap(({ kind, binds }) => (['bind', 'binding', 'chain'].includes(kind) ? binds[0] : []));
  const visit = (node, visible, swap) => {
    const [a, b] =
      node === target
        ? shuffled(
            visible.filter((atom) => variables.includes(atom)),
            choices,
          )
        : swap;
    const uses = node.uses.map((atom) => (b === undefined ? atom : atom === a ? b : atom === b ? a : atom));
    const parts = node.parts.map((part) => visit(part, [...visible, ...node.scope], [a, b]));
    return new Scoped(node.head, node.binds, uses, parts);
  };
  return visit(expression, [], []);
}

describe.each(withBinders)('in %s', (language) => {
  test('rename parts the binders of copies, also of nested ones, and keeps the α-class', () => {
    const tally = forAll(programsOf(language), 150, (program, choices, count) => {
      const subject = subjectFor(language, program, choices);
      const [expression] = subject.expressions;
      const target = choices.pick(nodesOf(expression).filter(({ kind }) => kind === 'meta' || kind === 'apply'));
      const pair = (a, b) => new Scoped(head('apply', 'app'), [], [], [a, b]);
      const nest = (node) =>
        node === target ? pair(node, expression) : new Scoped(node.head, node.binds, node.uses, node.parts.map(nest));
      const copies = pair(nest(expression), expression);
      const renamed = rename(copies);
      const binders = nodesOf(renamed).flatMap(({ binds }) => binds);
      const valuation = subject.sample(choices);
      law(new Set(binders).size === binders.length, () => `${written(renamed)} binds an atom twice`);
      law(rename(renamed) === renamed, () => `${written(renamed)} is renamed again`);
      if (!valuation) return;
      law(alphaEquivalent(ground(copies, valuation), ground(renamed, valuation)), () => written(copies));
      count('renamed', renamed !== copies);
    });
    expectAtLeast(tally, { renamed: 90 });
  });

  test('equivalent ignores names and order, and holds only if the instances are α-equivalent', () => {
    const tally = forAll(programsOf(language), 250, (program, choices, count) => {
      const subject = subjectFor(language, program, choices);
      const [expression] = subject.expressions;
      const same = variant(expression, choices);
      law(equivalent(expression, same) && equivalent(same, expression), () => written(expression));
      const valuation = subject.sample(choices);
      for (let i = 0; valuation && i < 3; i++) {
        const other = variant(disturbed(expression, choices), choices);
        const verdict = equivalent(expression, other);
        const describe = () => `${written(expression)} and ${written(other)}`;
        law(verdict === equivalent(other, expression), describe);
        law(!verdict || alphaEquivalent(ground(expression, valuation), ground(other, valuation)), describe);
        count(verdict ? 'equivalent' : 'different');
      }
    });
    expectAtLeast(tally, { equivalent: 200, different: 20 });
  });

  test('on ground terms, equivalent is α-equivalence', () => {
    const tally = forAll(programsOf(language, { size: 2 }), 250, (program, choices, count) => {
      const { expression, valuation } = lifted(language, toDvc(program));
      law(alphaEquivalent(ground(expression, valuation), program), () => printTerm(program));
      for (let i = 0; i < 3; i++) {
        const other = variant(disturbed(expression, choices), choices);
        const verdict = alphaEquivalent(program, ground(other, valuation));
        law(verdict === equivalent(expression, other), () => `${printTerm(program)} and ${written(other)}`);
        count(verdict ? 'equivalent' : 'different');
      }
    });
    expectAtLeast(tally, { equivalent: 200, different: 20 });
  });

  test('toScoped and toLiteral keep the instances, up to α-equivalence', () => {
    const tally = forAll(programsOf(language), 100, (program, choices, count) => {
      const { left: term, constraints } = generalise(language, program, choices);
      const { expression, names } = valid(toScoped(language.classes, { term, constraints }));
      const subject = new Subject(language, [expression], names);
      const literal = toLiteral(expression, names);
      const ρ = someInstance(language, literal, choices);
      const valuation = subject.sample(choices);
      if (!ρ || !valuation) return;
      const instance = toDvc(substitute(literal.term, ρ));
      law(subject.cover([instance]) && subject.cover([toDvc(program)]), () => printTerm(term));
      for (const each of [instance, ground(expression, valuation)])
        law(matchExpression(language.calculus, { term, constraints }, each).length > 0, () => printTerm(each));
      count('instances', satisfiesDvc(instance));
    });
    expectAtLeast(tally, { instances: 80 });
  });
});

test.each([
  ['\\X.var X', '\\Y.var Y', true],
  ['letrec x=var y; y=var x in var z', 'letrec u=var v; v=var u in var z', true],
  ['letrec x=var y; y=var x in var z', 'letrec x=var x; y=var y in var z', false],
  ['letrec x=var z in letrec y=var z in var x', 'letrec x=var z in letrec y=var z in var y', false],
  ['\\X.S', '\\X.S where (S,\\X.[.])', false],
  ['letrec E; x=var x in S', 'letrec E; x=var x in S where E /= {}', false],
  ['D^A[S]', 'D^A[S] where D /= [.]', false],
  ['var x', 'var y', false],
])('%s and %s: %s', (a, b, expected) => expect(equivalent(scoped(a), scoped(b))).toBe(expected));
