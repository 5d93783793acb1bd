import { matchExpression } from '@lrsx/ground';
import { isMetaName, NO_CONSTRAINTS, occurrences, partsOf, type Equation } from '@lrsx/syntax';
import fc from 'fast-check';
import { Distribution } from '../src/distribution.js';
import { EnvironmentRules } from '../src/environments.js';
import { ExpressionRules } from '../src/expressions.js';
import { unify } from '../src/index.js';
import { State } from '../src/state.js';
import { Abstraction } from './support/abstraction.js';
import { byValue, need, picky, simple, valid, type Language } from './support/calculi.js';
import { checkComplete, checkSound, show } from './support/laws.js';
import { BROKEN, expectAtLeast, forAll, instancesOf, law, programsOf, shuffled, tuple } from './support/properties.js';

const BUDGET = { steps: 600 };

const environments = (part) => [...(part.kind === 'letrec' ? [part.env] : []), ...partsOf(part).flatMap(environments)];

function features({ left, right }: Equation, count): void {
  const all = occurrences([left, right]);
  const metas = all.filter(({ sort }) => sort === 'expression').map(({ name }) => name);
  const onBothSides = (kind, least) =>
    [left, right].every((side) => environments(side).some((env) => env.filter((i) => i.kind === kind).length >= least));
  count('S twice', new Set(metas).size < metas.length);
  count('two classes', new Set(all.flatMap(({ sort, cls }) => (sort === 'context' ? cls : []))).size > 1);
  count(
    'concrete variable',
    all.some(({ name }) => !isMetaName(name)),
  );
  count('environment variables on both sides', onBothSides('environment', 2));
  count('chain against chain', onBothSides('chain', 1));
}

/** Abstracts one ground term in two ways. The known solution is found again, and a few unifiers are instantiated. */
const abstractTwice = (language: Language, runs: number, instances = 2) =>
  forAll(programsOf(language), runs, (program, choices, count) => {
    const abstraction = new Abstraction(language, choices);
    const [left, right] = [abstraction.of(program), abstraction.of(program)];
    const equation = { left, right, constraints: abstraction.constrain(1) };
    const { unifiers, complete } = valid(unify(language.classes, equation, BUDGET));
    for (const unifier of shuffled(unifiers, choices).slice(0, instances))
      count('sound', checkSound(language, equation, unifier, choices));
    if (!complete) return;
    count('residual', checkComplete(language, equation, unifiers, abstraction.ρ).residual.length > 0);
    count('complete');
    features(equation, count);
  });

/** Equations that chance seldom makes, and ones without a solution. After `on` stand the programs to try. */
const EQUATIONS = [
  'app S S1 =?= app T[S] S1',
  'app S S1 =?= app T[S2] T1[S2] where T1 /= [.]',
  'app S S1 =?= app (app S1 S2) A[S]',
  'app (var x) S =?= app (var y) S1',
  'app (\\X.var X) S =?= A[\\x.var y]',
  'app S1 S2 =?= T[\\X.S3] where (S2,\\X.[.])',
  'letrec E1; E2 in S =?= letrec E3; E4 in S1 where E1 /= {}, E4 /= {}',
  'letrec Ch^A[X,S] in S1 =?= letrec Y=S2; E in S3',
  'letrec Ch^A[X,S] in S1 =?= letrec E1; E2 in S2',
  'letrec Ch^A[X,S] in S1 =?= letrec E1; E2 in S2 where [E1,letrec E2 in [.]]',
  'letrec Ch1^A[X,S1]; E1 in var X =?= letrec Ch2^V[Y,S2]; E2 in var Y',
  'letrec Ch1^A[X,S1]; E1 in S3 =?= letrec Ch2^A[Y,S2]; E2 in S4',
  'letrec Ch1^T[X,S1]; E1 in S3 =?= letrec Ch2^A[Y,S2]; E2 in S4',
  'letrec Ch1^V[X,S1]; E1 in S3 =?= letrec Ch2^V[Y,S2]; E2 in S4 on letrec x=var y; y=S; z=var u; u=S1 in S2',
].map((line) => {
  const [text, programs] = line.split(' on ');
  const [sides, where] = text.split(' where ');
  const { term, constraints } = need.expression(
    `app (${sides.replace('=?=', ') (')}) ${where ? `where ${where}` : ''}`,
  );
  return {
    left: term.args[0],
    right: term.args[1],
    constraints,
    programs: programs ? need.term(programs) : term.args[0],
  };
});

/** The ground matcher finds the solutions that extend a random program, by default an instance of the left side. */
function listed(runs: number) {
  const problems = EQUATIONS.map((equation) =>
    fc.tuple(
      fc.constant(equation),
      instancesOf(need, { term: equation.programs, constraints: NO_CONSTRAINTS }, { size: 2, reuse: 0 }),
    ),
  );
  return forAll(fc.oneof(...problems), runs, ([equation, program], choices, count) => {
    const { unifiers, complete } = valid(unify(need.classes, equation, { steps: 5000 }));
    law(complete, () => `the search does not end for ${show(equation)}`);
    if (unifiers.length > 0) count('sound', checkSound(need, equation, choices.pick(unifiers), choices));
    const both = { term: tuple([equation.left, equation.right]), constraints: equation.constraints };
    for (const ρ of shuffled(matchExpression(need.calculus, both, tuple([program, program])), choices).slice(0, 3)) {
      count('residual', checkComplete(need, equation, unifiers, ρ).residual.length > 0);
      count('complete');
    }
  });
}

describe('unifiers are sound and complete', () => {
  test('in a first-order calculus', () =>
    expectAtLeast(abstractTwice(simple, 200), { sound: 200, complete: 180, 'S twice': 30, 'two classes': 50 }));

  test('with structured frames', () =>
    expectAtLeast(abstractTwice(byValue, 200), { sound: 200, complete: 180, 'concrete variable': 30 }));

  test('with frames of letrec that have structure', () =>
    expectAtLeast(abstractTwice(picky, 80), { sound: 80, complete: 40, 'two classes': 10 }));

  test('in L_need', () =>
    expectAtLeast(abstractTwice(need, 300), {
      sound: 300,
      complete: 200,
      residual: 10,
      'S twice': 20,
      'two classes': 30,
      'concrete variable': 50,
      'environment variables on both sides': 15,
      'chain against chain': 20,
    }));

  test('for equations with cycles, clashes and chains', () =>
    expectAtLeast(listed(250), { sound: 150, complete: 200, residual: 10 }));
});

describe('a property fails', () => {
  afterEach(() => jest.restoreAllMocks());
  const properties = () => [listed(250), abstractTwice(need, 300)];

  const rules = [
    [ExpressionRules, 'solve collapse decompose decomposeBinder decomposeLetrec emptyContext enterFrame'],
    [ExpressionRules, 'prefix properPrefix fork'],
    [EnvironmentRules, 'unifyApart solve pairBindings intoVariable onlyLink firstLink innerLink lastLink'],
    [EnvironmentRules, 'sameStart close shareNothing shareEnd'],
    [Distribution, 'postpone wholeChain splitChain share'],
    [State, 'identify'],
  ].flatMap(([owner, names]) => names.split(' ').map((name) => [`${owner.name}.${name}`, owner, name]));

  test.each(rules)('without the rule %s', (_, owner, name) => {
    jest.spyOn(owner.prototype, name).mockImplementation(() => undefined);
    expect(properties).toThrow(BROKEN);
  });

  test.each([
    ['any two variables are equal', State, 'identify', (_x, _y, next) => next()],
    ['any two bindings are equal', EnvironmentRules, 'pairBindings', (_a, _b, next) => next()],
    ['every cycle collapses', ExpressionRules, 'collapse', (_meta, _term, next) => next()],
    ['no classes fork', EnvironmentRules, 'inStep', () => true],
    ['no environment mentions another', State, 'mayMention', () => false],
    ['a residual equation is dropped', Distribution, 'postpone', (_left, _right, next) => next()],
  ])('if %s', (_, owner, name, fault) => {
    jest.spyOn(owner.prototype, name).mockImplementation(fault);
    expect(properties).toThrow(BROKEN);
  });
});
