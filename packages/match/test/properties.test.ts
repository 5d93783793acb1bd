import { equivalent, Heads, readRule, rename, toScoped } from '@lrsx/alpha/internal';
import { eachOverlap } from '@lrsx/overlaps';
import { alphaKey, toDvc, transformationSteps } from '@lrsx/ground';
import { NO_CONSTRAINTS, printRule, printTerm } from '@lrsx/syntax';
import { isApplicable, reverse } from '@lrsx/syntax/internal';
import fc from 'fast-check';
import {
  bindingsIn,
  ground,
  isStep,
  nodesOf,
  scopedSteps,
  Subject,
  written,
} from '../../alpha/test/support/instances.js';
import { generalise, subjectFor } from '../../alpha/test/support/subjects.js';
import { descend } from '../../syntax/src/scoped/descend.js';
import { byValue, Language, languages, need, picky, simple, valid } from '../../unify/test/support/calculi.js';
import { BROKEN, expectAtLeast, forAll, instancesOf, law } from '../../unify/test/support/properties.js';
import { programsOf, shuffled } from '../../unify/test/support/properties.js';
import { entailsNonCapture, entailsNonEmpty } from '../src/entailment.js';
import { Search } from '../src/environments.js';
import { matchers, rewrite } from '../src/internal/index.js';
import { ExpressionSearch } from '../src/search.js';

// Functions that a test can replace. Unlike `jest.fn`, they do not record their many calls.
function mockReplaceable(path) {
  const replaceable = (original) => {
    const wrapper = (...args) => (wrapper.fault ?? original)(...args);
    return wrapper;
  };
  return Object.fromEntries(Object.entries(jest.requireActual(path)).map(([name, f]) => [name, replaceable(f)]));
}
jest.mock('../src/entailment.js', () => mockReplaceable('../src/entailment.js'));
jest.mock('../../syntax/src/scoped/descend.js', () => mockReplaceable('../../syntax/src/scoped/descend.js'));

const STRICT = { equal: equivalent };
const shown = (rule) => printRule({ name: 'rule', ...rule }, 'transformation');

/** Rules that repeat themselves. */
const REPEATING = {
  Simple: ['C[cap S S] ==> C[S]'],
  L_need: [
    'C[app S S] ==> C[S]',
    'C[app (var X) (var X)] ==> C[var X]',
    'C[app (letrec X=S1 in S2) (letrec X=S3 in var X)] ==> C[letrec X=app S1 S3 in S2]',
    'app (\\X.S1) (letrec X=S2; E in S3) ==> letrec X=app S1 S2; E in S3 where (S1,letrec E in [.])',
    'app (letrec X=S1; Y=S2 in S3) (letrec Y=S1; X=S4 in S5) ==> letrec X=S4; Y=S2 in S3',
    'letrec Ch^V[X,S1]; E in S2 ==> letrec Ch^V[X,app S1 S1]; E in S2',
  ],
  'call-by-value': [],
};

/** The rules of a language, each with its scoped reading. */
const rulesOf = new Map(
  languages.map((language) => {
    const { reductions, transformations } = language.calculus;
    const rules = [...reductions, ...transformations, ...REPEATING[language.name].map(language.rule)];
    return [
      language,
      rules.map((rule) => ({ rule, scoped: valid(readRule(language.classes, rule, 'transformation')) })),
    ];
  }),
);

const smallPrograms = (language) => programsOf(language, { size: 2 }).filter((program) => bindingsIn(program) <= 6);

/** A rule, and a program that fits one of its sides if the constraints are left aside; or some other program. */
const nearRedexes = (language, sides = ['left']) =>
  fc.noBias(fc.constantFrom(...rulesOf.get(language))).chain((entry) => {
    const fitting = sides.map((side) =>
      instancesOf(language, { term: entry.rule[side], constraints: NO_CONSTRAINTS }, { size: 2 }),
    );
    return fc.tuple(fc.constant(entry), fc.oneof(programsOf(language), ...fitting, ...fitting));
  });

/** The rule that marks where each of its meta-variables went, so that its result tells the matcher. */
function marking(rule) {
  const mark = (term) => ({ kind: 'apply', symbol: 'mark', args: [term] });
  const visit = (part) => {
    if (part.kind === 'meta') return mark(part);
    if (part.kind === 'apply') return { ...part, args: part.args.map(visit) };
    if (part.kind === 'letrec') return { ...part, env: part.env.map(visit), body: visit(part.body) };
    return 'body' in part ? { ...part, body: part.cls ? mark(visit(part.body)) : visit(part.body) } : part;
  };
  return { ...rule, right: visit(rule.left) };
}

/** Each result of the rule is a ground step, in a random instance of the subject. */
function checkSound(language, { rule, scoped }, subject, choices, count) {
  const [expression] = subject.expressions;
  const results = shuffled(rewrite(language.classes, scoped, expression, STRICT), choices).slice(0, 3);
  for (let i = 0; i < 2 && results.length > 0; i++) {
    const valuation = subject.sample(choices);
    const from = valuation && ground(expression, valuation);
    for (const result of from && bindingsIn(from) <= 8 ? results : []) {
      const describe = () => `${shown(rule)} takes ${written(expression)} to ${written(result)}`;
      law(isStep(language, rule, from, ground(rename(result), valuation)), describe);
      count('sound');
    }
  }
}

/** On ground programs, the matcher and the ground judge find the same steps, in both directions. */
const groundSubjects = (language, runs) =>
  forAll(nearRedexes(language, ['left', 'right']), runs, ([{ rule, scoped }, instance], _, count) => {
    const program = toDvc(instance);
    for (const backwards of isApplicable(reverse(scoped)) ? [false, true] : [false]) {
      const keys = (terms) => [...new Set(terms.map(alphaKey))].sort().join('\n');
      const steps = transformationSteps(language.calculus, [rule], program, { alpha: true, backwards });
      const found = scopedSteps(language, backwards ? reverse(scoped) : scoped, program);
      law(keys(found) === keys(steps.map(({ result }) => result)), () => `${shown(rule)} on ${printTerm(program)}`);
      count(found.length > 0 ? 'applies' : 'does not apply');
    }
  });

/** The rules of the calculus, on generalisations of programs. */
const scopedSubjects = (language, runs) =>
  forAll(nearRedexes(language), runs, ([, program], choices, count) => {
    const subject = subjectFor(language, program, choices);
    for (const entry of rulesOf.get(language)) checkSound(language, entry, subject, choices, count);
  });

/**
 * Generalises one program twice. Each common instance of the two is a meta-expression that the second generalises,
 * with a known matcher. And whatever the second matches in the first holds for its ground instances.
 */
const generalisations = (language, runs) =>
  forAll(smallPrograms(language), runs, (program, choices, count) => {
    const { classes } = language;
    const [first, rule] = [0, 1].map(() => marking(generalise(language, program, choices)));
    const [general, scoped] = [first, rule].map((each) => valid(readRule(classes, each, 'reduction')));
    checkSound(language, { rule, scoped }, subjectFor(language, program, choices), choices, count);
    const cases = [];
    eachOverlap({ classes, heads: new Heads(classes) }, general, scoped, (at) => cases.push(at), { steps: 200 });
    shuffled(cases, choices)
      .slice(0, 5)
      .forEach(({ scope }, i) => {
        const [subject, known] = [scope.lift(0, 'left'), scope.lift(1, 'right')];
        law(
          rewrite(classes, scoped, subject, STRICT).some((result) => equivalent(result, known)),
          () => `${shown(rule)} does not take ${written(subject)} to ${written(known)}`,
        );
        count('complete');
        const chains = matchers(classes, scoped, subject, STRICT).flatMap((matcher) =>
          matcher.filter((_, slot) => scoped.slots[slot].sort === 'chain'),
        );
        count(
          'a chain over links and chains',
          chains.some((links) => new Set(links.map(({ kind }) => kind)).size > 1),
        );
        count(
          'a subject with a context',
          nodesOf(subject).some(({ kind }) => kind === 'context'),
        );
        if (i === 0)
          checkSound(language, { rule, scoped }, new Subject(language, [subject], scope.names), choices, count);
      });
  });

/** The contexts of `B` end in a frame that those of `A` need not have, so a chain of `A` serves as no links of `B`. */
const narrow = new Language(
  'narrow',
  String.raw`define A ::= [.] | app A S
define B ::= A[app S [.]]
ANSWER letrec E in \X.var X`,
);

function narrowChains(runs) {
  const rule = marking(narrow.rule('letrec Ch^B[X,S] in var X ==> S'));
  const entry = { rule, scoped: valid(readRule(narrow.classes, rule, 'reduction')) };
  return forAll(fc.constantFrom('A', 'B'), runs, (cls, choices, count) => {
    const text = `letrec Ch^${cls}[X,app S1 S2] in var X`;
    const { expression, names } = valid(toScoped(narrow.classes, narrow.expression(text)));
    checkSound(narrow, entry, new Subject(narrow, [expression], names), choices, count);
  });
}

test('a chain of the subject serves as links only if all its links do', () =>
  expectAtLeast(narrowChains(20), { sound: 10 }));

describe.each([
  [simple, 60],
  [byValue, 120],
  [need, 240],
])('matching in %s', (language, runs) => {
  test('finds exactly the steps of ground programs', () =>
    expectAtLeast(groundSubjects(language, runs), { applies: runs / 3, 'does not apply': runs / 10 }));

  test('holds for all instances of a scoped subject', () =>
    expectAtLeast(scopedSubjects(language, runs / 2), { sound: runs / 4 }));

  test('finds the match of a generalisation again', () =>
    expectAtLeast(generalisations(language, Math.min(runs / 2, 60)), {
      sound: runs / 2,
      complete: runs / 2,
      'a subject with a context': runs / 10,
      'a chain over links and chains': language === need ? 15 : 0,
    }));
});

test('matching heeds frames of letrec that have structure', () =>
  expectAtLeast(generalisations(picky, 30), { sound: 30, complete: 30, 'a subject with a context': 15 }));

describe('a property fails', () => {
  const functions = { entailsNonCapture, entailsNonEmpty, descend };
  afterEach(() => {
    jest.restoreAllMocks();
    for (const each of Object.values(functions)) each.fault = undefined;
  });
  const properties = () => [
    narrowChains(20),
    groundSubjects(need, 240),
    generalisations(need, 60),
    scopedSubjects(need, 120),
  ];

  const rules = [
    [ExpressionSearch, 'expressionVariable secondOccurrence variable binder decompose contextVariable'],
    [ExpressionSearch, 'holeHere holeBelow'],
    [Search, 'letrec secondBinding binding chainInChain lastLink innerLink environmentVariables distribute'],
  ].flatMap(([owner, names]) => names.split(' ').map((name) => [`${owner.name}.${name}`, owner, name]));

  test.each(rules)('without the rule %s', (_, owner, name) => {
    jest.spyOn(owner.prototype, name).mockImplementation(() => false);
    expect(properties).toThrow(BROKEN);
  });

  test.each([
    ['two occurrences need not be equal', ExpressionSearch, 'secondOccurrence', (_first, _second, next) => next()],
    ['every chain serves as links', Search, 'chainInChain', () => true],
  ])('if %s', (_, owner, name, fault) => {
    jest.spyOn(owner.prototype, name).mockImplementation(fault);
    expect(properties).toThrow(BROKEN);
  });

  test.each([
    ['entailsNonCapture', () => true],
    ['entailsNonEmpty', () => true],
    ['descend', (classes, cls, node) => (node.head.name === 'var' ? classes.none : cls)],
  ])('if %s lets everything pass', (name, fault) => {
    functions[name].fault = fault;
    expect(properties).toThrow(BROKEN);
  });
});
