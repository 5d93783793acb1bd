import { capturedVariables, inClass, matchExpression, toDvc } from '@lrsx/ground';
import { arbitraryContext } from '@lrsx/ground/arbitraries';
import fc from 'fast-check';
import { lifted } from '../../alpha/test/support/instances.js';
import { byValue, Language, need, simple } from '../../unify/test/support/calculi.js';
import { expectAtLeast, forAll, law, programsOf, someInstance, tuple } from '../../unify/test/support/properties.js';
import { compileClasses, computeTables, definitionsOf, HOLE } from '../src/index.js';
import { descend, expand, forks, lastFrames, prefixes } from '../src/internal/index.js';
import { missingEntries, NO_CONSTRAINTS, partsOf, plug } from '../src/index.js';
import { printTerm, substitute } from '../src/index.js';
import { accepted, example, read } from './reading.js';

const odd = new Language(
  'odd grammars',
  String.raw`
define B ::= [.] | (app B S)
define U ::= B | neg U
define P ::= [.] | neg (neg P) | app (neg S) (app P S)
define N ::= B[neg N] where B /= [.] | [.]
define M ::= B[P] where B /= [.], P /= [.]
define I ::= J | [.]
define J ::= I | app nil I | app (app S nil) J | app (app nil S) (neg J)
define L ::= [.] | letrec X=L in S | letrec E in L where E /= {} | letrec X=nil; E in neg L
define W ::= [.] | letrec X=W; E in nil where E /= {} | letrec X=W; E in S | \X.B
ANSWER nil`,
  ['S', 'B[app S1 S2]', 'P[J[S]]', 'L[W[S]]'],
);
const languages = [simple, need, byValue, odd];

const MARK = tuple([]);
const variable = (name, cls, body = HOLE) => ({ kind: 'context', name, cls: cls.name, body });
const has = (language, cls, context) => inClass(language.grammars([variable('D', cls)]), cls.name, context);
const declared = ({ classes }) => classes.names.map((name) => classes.get(name));

/** Contexts of the declared classes, compositions of two, and any others. */
function contextsOf(language) {
  const options = { size: 2, classes: language.grammars([variable('D', language.classes.all)]) };
  const names = [...language.classes.names, language.classes.all.name];
  const one = fc.oneof(...names.map((name) => arbitraryContext(language.calculus, name, options)));
  return fc.oneof(
    one,
    fc.tuple(one, one).map(([outer, inner]) => plug(outer, inner)),
  );
}

/** Runs the automaton on the frames of a ground context. */
function accepts(language, cls, context) {
  const { symbols } = lifted(language, MARK).expression;
  const hasMark = (node) => (node.symbols & symbols) !== 0 && (node.head.name === '#' || node.parts.some(hasMark));
  const run = (state, node) => {
    if (node.head.name === '#') return state.nullable;
    const index = node.parts.findIndex(hasMark);
    return run(descend(language.classes, state, node, index), node.parts[index]);
  };
  return run(cls, lifted(language, toDvc(plug(context, MARK))).expression);
}

/** A frame as a term, with new meta-variables whose names start with `stem`. */
function frameTerm({ calculus }, frame, filler, stem) {
  let number = 0;
  return expand(frame.shape, filler, calculus.signature, () => stem + number++);
}

/** Whether the ground contexts are one instance of the patterns. */
function fits(language, patterns, contexts, nonEmpty = []) {
  const [term, subject] = [patterns, contexts].map((all) => tuple(all.map((each) => plug(each, MARK))));
  const constraints = { ...NO_CONSTRAINTS, nonEmptyEnvironments: nonEmpty };
  return matchExpression(language.grammars([term]), { term, constraints }, subject).length > 0;
}

function instance(language, term, choices, nonEmpty = []) {
  const constraints = { ...NO_CONSTRAINTS, nonEmptyEnvironments: nonEmpty };
  const ρ = someInstance(language, { term, constraints }, choices);
  return ρ && substitute(term, ρ);
}

/** The ways to cut a ground term or context into a context and what stands in it. */
const cuts = (language, term, cls) =>
  matchExpression(
    language.calculus,
    { term: { kind: 'context', name: 'D', cls, body: { kind: 'meta', name: 'S' } }, constraints: NO_CONSTRAINTS },
    term,
  ).map((ρ) => [ρ.get('D').term, ρ.get('S').term]);

describe.each(languages)('the classes of %s', (language) => {
  const { classes, calculus } = language;
  const all = declared(language);
  const pairs = fc.noBias(fc.tuple(fc.constantFrom(...all), fc.constantFrom(...all)));

  test('accept just the contexts of their grammars', () => {
    const tally = forAll(contextsOf(language), 150, (context, _, count) => {
      for (const name of classes.names) {
        const member = inClass(calculus, name, context);
        law(accepts(language, classes.get(name), context) === member, () => `${printTerm(context)} in ${name}`);
        count(member ? 'inside' : 'outside');
      }
    });
    expectAtLeast(tally, { inside: 100, outside: 30 });
  });

  test('have intersections, unions and differences, whose grammars definitionsOf gives', () => {
    const tally = forAll(fc.tuple(pairs, contextsOf(language)), 150, ([[a, b], context], _, count) => {
      const [x, y] = [a, b].map(({ name }) => inClass(calculus, name, context));
      const expected = [
        [classes.intersect(a, b), x && y],
        [classes.union(a, b), x || y],
        [classes.find(`${a.name}&${b.name}`), x && y],
        [classes.find(`${a.name}&!${b.name}`), x && !y],
        [classes.withHole(a, false), x && context.kind !== 'hole'],
        [classes.withHole(a, true), x || context.kind === 'hole'],
      ];
      expected.forEach(([cls, member], i) => {
        const agree = !cls || (has(language, cls, context) === member && accepts(language, cls, context) === member);
        law(agree, () => `operation ${i} on ${a.name} and ${b.name}, for ${printTerm(context)}`);
      });
      law(!classes.includes(a, b) || x || !y, () => `${a.name} lacks ${printTerm(context)} of ${b.name}`);
      law(classes.includes(a, b) === (classes.intersect(a, b) === b), () => `${a.name} includes ${b.name}`);
      law(!x || a.captures || capturedVariables(context).size === 0, () => `${printTerm(context)} captures`);
      count('in both', x && y);
      count('in a difference', x && !y && expected[3][0] !== undefined);
    });
    expectAtLeast(tally, { 'in both': 20, 'in a difference': 2 });
  });

  test('have quotients, which hold after every prefix', () => {
    const tally = forAll(pairs, 80, ([a, b], choices, count) => {
      const rest = classes.quotient(a, b);
      const [prefix, inner] = [b, a].map((cls) => instance(language, variable('D', cls), choices));
      const after = rest.isEmpty ? undefined : instance(language, variable('D', rest), choices);
      if (after) law(has(language, a, plug(prefix, after)), () => `${printTerm(prefix)} and ${printTerm(after)}`);
      law(!has(language, rest, inner) || has(language, a, plug(prefix, inner)), () => printTerm(inner));
      count('compositions', after !== undefined);
    });
    expectAtLeast(tally, { compositions: 5 });
    for (const cls of all) expect(classes.quotient(cls, classes.find(`${cls.name}&!*`))).toBe(classes.all);
    for (const cls of all) expect(classes.quotient(cls, classes.withHole(classes.none, true))).toBe(cls);
  });

  test('have prefix and last-frame tables that are sound', () => {
    const tally = forAll(pairs, 80, ([a, b], choices, count) => {
      const proper = choices.chance(0.5);
      const entry = choices.pick(prefixes(classes, a, b, proper));
      const [common, rest] = [entry?.common, entry?.rest].map(
        (c) => c && instance(language, variable('D', c), choices),
      );
      if (common && rest) {
        const sound = has(language, a, common) && has(language, b, plug(common, rest));
        law(sound && !(proper && rest.kind === 'hole'), () => `${printTerm(common)} and ${printTerm(rest)}`);
        count('prefixes');
      }
      const last = choices.pick(lastFrames(classes, a));
      const frame = last && frameTerm(language, last.frame, HOLE, 'F');
      const whole = last && instance(language, variable('D', last.before, frame.term), choices, frame.nonEmpty);
      if (whole) law(has(language, a, whole), () => `${printTerm(whole)} is not in ${a.name}`);
      count('last frames', whole !== undefined);
    });
    expectAtLeast(tally, { prefixes: 30, 'last frames': 40 });
  });

  test('have a fork table that is sound', () => {
    const tally = forAll(pairs, 100, ([a, b], choices, count) => {
      const fork = choices.pick(forks(classes, a, b));
      for (const [i, cls] of fork ? [a, b].entries() : []) {
        const { term, nonEmpty } = frameTerm(language, fork.frames[i], variable('D1', fork.rests[i]), 'F');
        const context = instance(language, variable('D', fork.common, term), choices, nonEmpty);
        if (context) law(has(language, cls, context), () => `${printTerm(context)} is not in ${cls.name}`);
        count('forks', context !== undefined);
      }
    });
    expectAtLeast(tally, { forks: 40 });
  });

  test('have tables that cover any two holes in one program', () => {
    const tally = forAll(
      fc.tuple(pairs, programsOf(language)),
      language === odd ? 400 : 120,
      ([[a, b], program], choices, count) => {
        const [first, second] = [a, b].map((cls) => choices.pick(cuts(language, program, cls.name))?.[0]);
        if (!first || !second) return;
        const describe = () => `${printTerm(first)} of ${a.name} and ${printTerm(second)} of ${b.name}`;
        const [p, q] = [first, second].map(pathOf);
        const shared = p.findIndex((step, i) => step !== q[i]);
        if (shared < 0) {
          const covers = ({ common, rest }) =>
            fits(
              language,
              [variable('D', common), variable('D', common, variable('D1', rest))],
              [cut(second, p.length), second],
            );
          law(prefixes(classes, a, b, false).some(covers), describe);
          law(prefixes(classes, a, b, true).some(covers) === p.length < q.length, describe);
          count('prefixes');
        } else if (shared < q.length) {
          const covers = ({ common, frames, rests }) =>
            [first, second].every((context, i) => {
              const { term, nonEmpty } = frameTerm(language, frames[i], variable('D1', rests[i]), 'F');
              const patterns = [variable('D', common), variable('D', common, term)];
              return fits(language, patterns, [cut(context, shared), context], nonEmpty);
            });
          law(forks(classes, a, b).some(covers), describe);
          count('forks');
        }
        const ends = ({ before, frame }) => {
          const { term, nonEmpty } = frameTerm(language, frame, HOLE, 'F');
          return fits(language, [variable('D', before, term)], [first], nonEmpty);
        };
        law(lastFrames(classes, a).some(ends) === (first.kind !== 'hole'), describe);
      },
    );
    expectAtLeast(tally, { prefixes: 50, forks: 2 });
  });
});

const hasHole = (part) => part.kind === 'hole' || partsOf(part).some(hasHole);
const inside = (part) => (part.kind === 'bind' || part.kind === 'binding' ? inside(part.body) : part);

/** The parts that the way to the hole takes, frame by frame. */
function pathOf(context) {
  const index = partsOf(context).findIndex(hasHole);
  return index < 0 ? [] : [index, ...pathOf(inside(partsOf(context)[index]))];
}

/** The first frames of a context. */
function cut(part, frames) {
  if (!hasHole(part)) return part;
  if (part.kind === 'bind' || part.kind === 'binding') return { ...part, body: cut(part.body, frames) };
  if (frames === 0) return HOLE;
  const [body, ...env] = partsOf(part).map((each) => cut(each, frames - 1));
  return part.kind === 'apply' ? { ...part, args: [body, ...env] } : { ...part, body, env };
}

describe('the computed tables', () => {
  const PAPER = {
    simple: `
declare prefix A A = (A,A)
declare prefix A C = (A,C)
declare prefix C A = (A,A)
declare prefix C C = (C,C)
declare fork A C = (A,A,C,(cap [.1] [.2]))
declare fork C C = (C,C,C,(cap [.1] [.2]))
declare fork C C = (C,C,C,(cap [.2] [.1]))
declare fork C A = (A,C,A,(cap [.2] [.1]))`,
    lneed: `
declare prefix A A = (A,A)
declare prefix A T = (A,T)
declare prefix T A = (A,A)
declare prefix T T = (T,T)
declare fork A T = (A,A,T,(app [.1] [.2]))
declare fork T T = (T,T,T,(app [.1] [.2]))
declare fork T T = (T,T,T,(app [.2] [.1]))
declare fork T T = (T,T,T,(letrec X=[.1];E in [.2]))
declare fork T T = (T,T,T,(letrec X=[.2];E in [.1]))
declare fork T T = (T,T,T,(letrec X=[.1];Y=[.2];E in S))
declare fork T A = (A,T,A,(app [.2] [.1]))`,
  };
  const anonymous = (fork) =>
    printTerm(fork)
      .replace(/\b[XY]\d*/g, 'X')
      .replace(/\b([ES])\d*/g, '$1');
  const lines = ({ prefixTable, forkTable }) =>
    [
      ...prefixTable.map(({ classes, common, rest }) => [...classes, common, rest].join()),
      ...forkTable.map(({ classes, common, rests, fork }) => [...classes, common, ...rests, anonymous(fork)].join()),
    ].sort();

  describe.each([
    ['simple', ['A', 'C']],
    ['lneed', ['A', 'T']],
  ])('of %s', (name, names) => {
    const calculus = read(example(name) + PAPER[name]);
    const classes = accepted(compileClasses(calculus));

    test("are the paper's", () => expect(lines(computeTables(classes, names))).toEqual(lines(calculus)));

    test('show each entry that a declared table leaves out', () => {
      expect(lines(missingEntries(classes, calculus))).toEqual([]);
      for (const table of ['prefixTable', 'forkTable'])
        calculus[table].forEach((entry, i) => {
          const missing = missingEntries(classes, { ...calculus, [table]: calculus[table].toSpliced(i, 1) });
          expect(lines(missing)).toEqual(lines({ prefixTable: [], forkTable: [], [table]: [entry] }));
        });
    });
  });

  test('show a declared entry that is too narrow', () => {
    const calculus = read(example('simple') + PAPER.simple.replace('A C = (A,C)', 'A C = (A,A)'));
    expect(lines(missingEntries(accepted(compileClasses(calculus)), calculus))).toEqual(['A,C,A,C']);
  });
});

describe('derived classes', () => {
  test('a difference that a more special frame would shrink is unknown', () => {
    expect(byValue.classes.find('C&!A')).toBeUndefined();
    expect(need.classes.find('C&!T').nullable).toBe(false);
    expect(need.classes.find('C&Z')).toBeUndefined();
  });

  test('their names do not depend on the order of use', () => {
    const names = (order) => {
      const classes = accepted(compileClasses(odd.calculus));
      return Object.fromEntries(order.map((name) => [name, classes.find(name).name]));
    };
    expect(names(['U&P', 'N&M', 'J&U'])).toEqual(names(['J&U', 'N&M', 'U&P']));
  });

  test('a declared class does not take the name of a derived one', () => {
    const grammar = (name) => `define A ::= f (g [.])\ndefine ${name} ::= [.] | g ${name}\nANSWER a`;
    const inner = ({ classes }) => classes.get('A').next.find(({ isEmpty }) => !isEmpty);
    const language = new Language('', grammar(inner(new Language('', grammar('B'))).name));
    expect(language.classes.get(inner(language).name) === inner(language)).toBe(true);
  });

  test('declared classes need no definition', () => expect(definitionsOf(need.classes, ['A', 'T'])).toEqual([]));
});

test('a grammar may be written inside out', () => {
  const { classes } = new Language(
    'inside out',
    'define A ::= g [.] | A[f [.] S] | A[h [.]]\ndefine B ::= g R\ndefine R ::= [.] | f R S | h R\nANSWER a',
  );
  expect(classes.get('A')).toBe(classes.get('B'));
});

describe('a grammar out of reach gets a diagnostic', () => {
  const many = (production) => [...'abcdefghij'].map(production).join(' | ');
  const nested = Array.from({ length: 14 }, (_, i) => `define B${'x'.repeat(i + 1)} ::= B${'x'.repeat(i)}[f [.]]`);

  test.each([
    [
      'recursion on both sides',
      `define A ::= [.] | k A | ${many((f) => `A[${f} [.]]`)}`,
      /grammar of A .* calls itself/,
    ],
    ['recursion in the middle', `define A ::= [.] | ${many((f) => `${f} A[${f} [.]]`)}`, /of A .* calls itself/],
    ['mutual recursion', 'define A ::= [.] | f B\ndefine B ::= A[g [.]]', /grammar of B .* calls itself/],
    ['deep nesting', ['define B ::= [.]', ...nested].join('\n'), /at most 12 deep/],
    [
      'bindings of two shapes',
      'define A ::= [.] | letrec X=a; E in A | letrec X=b; E in A',
      /neither includes the other/,
    ],
    ['two non-empty environments', 'define A ::= [.] | letrec E1; E2 in A where E1 /= {}, E2 /= {}', /one non-empty/],
  ])('%s', (_, grammar, message) => {
    expect(compileClasses(read(`${grammar}\nANSWER nil`)).left).toMatchObject({
      code: 'unsupported-grammar',
      message: expect.stringMatching(message),
      place: { line: expect.any(Number) },
    });
  });
});

describe('a class whose automaton would be too large', () => {
  const range = (length, text) => Array.from({ length }, (_, i) => text(i));
  const step = (i) => `K${'k'.repeat(i)}`;
  const marked = (i) => range(24, (j) => (i === j ? 'c' : 'S')).join(' ');

  test.each(
    [
      [
        'states',
        'define D ::= (a D) | (b D) | (a K)',
        ...range(14, (i) => `define ${step(i)} ::= (a ${step(i + 1)}) | (b ${step(i + 1)})`),
        `define ${step(14)} ::= [.]`,
      ],
      ['productions', 'define D ::= [.]', ...range(9990, (i) => `| (f D (g${i % 100} c${Math.floor(i / 100)}))`)],
      ['combinations of productions', 'define D ::= [.]', ...range(24, (i) => `| (f D ${marked(i)})`)],
    ].map(([name, ...lines]) => [name, lines.join('\n')]),
  )('for its %s is refused', (_, grammar) => {
    expect(compileClasses(read(`${grammar}\nANSWER nil`)).left).toMatchObject({
      code: 'class-too-large',
      message: expect.stringContaining('class D'),
      place: { line: 1 },
    });
  });

  test('only in a table is named by the operation', () => {
    const productions = range(990, (i) => `| (f${i} D S) | (f${i} S D)`).join('\n');
    const classes = compileClasses(read(`define D ::= [.] ${productions}\nANSWER nil`)).right;
    expect(() => lastFrames(classes, classes.get('D'))).toThrow('class D would be too large');
  });
});
