/** Whatever a certificate holds, the checker gives a result; and it refuses rules and values that no parser would make. */
import { checkCertificate, createChecker, faultOf } from '@lrsx/check';
import { compileClasses, parseRule, type Calculus, type Term } from '@lrsx/syntax';
import fc from 'fast-check';
import { isLeft } from 'fp-ts/lib/Either.js';
import { edited, example, proved, read, sure, verdictOn } from './support/certificates.js';

const SMALL = String.raw`
  define A ::= [.] | (app A S)
  define C ::= [.] | (app C S) | (app S C) | \X.C | letrec X=C;E in S | letrec E in C
  {SR,lapp} A[app (letrec E in S1) S2] ==> A[letrec E in app S1 S2] where (S2,letrec E in [.])
  ANSWER \X.S
  {swap} C[\X.app (var X) S] ==> C[\X.app S (var X)]`;

describe.each([
  ['Simple', example('simple')],
  ['a calculus with binders', SMALL],
])('fuzzing the certificate of %s', (_, text) => {
  let calculus: Calculus, lines: readonly string[], confirmed: unknown[];
  beforeAll(async () => {
    calculus = read(text);
    lines = (await proved(calculus)).certificate!;
    confirmed = sure(await checkCertificate(calculus, lines)).map(({ name }) => name);
  });

  /** A change may be harmless. Returns how many different reasons there were. */
  async function fuzz(inputs: fc.Arbitrary<readonly string[]>, numRuns: number) {
    expect(confirmed).toHaveLength(1);
    const reasons = new Set<string>();
    for (const input of fc.sample(inputs, { seed: 1, numRuns })) {
      const result = await checkCertificate(calculus, input);
      if (isLeft(result)) {
        expect(result.left).toMatch(/^[^]{8,2000}$/);
        reasons.add(result.left);
      } else expect(confirmed).toEqual(expect.arrayContaining(result.right.map(({ name }) => name)));
    }
    return reasons.size;
  }

  const decode = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

  test('any bytes, as the header or as a unit', async () => {
    const line = fc.oneof(fc.uint8Array({ maxLength: 200 }).map(decode), fc.json());
    const inputs = fc.tuple(fc.nat(2), line).map(([kept, junk]) => [...lines.slice(0, kept), ...junk.split('\n')]);
    expect(await fuzz(inputs, 150)).toBeGreaterThan(10);
  });

  test('changed bytes', async () => {
    const byte = fc.oneof(fc.nat(255), fc.integer({ min: 48, max: 57 }));
    const inputs = fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.nat()), byte).map(([line, at, value]) => {
      const bytes = new TextEncoder().encode(lines[line % lines.length]);
      return lines.with(line % lines.length, decode(bytes.with(at % bytes.length, value)));
    });
    expect(await fuzz(inputs, 200)).toBeGreaterThan(10);
  });

  test('any JSON in any place', async () => {
    const junk = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.nat(9), fc.constantFrom('__proto__', 'constructor', '*'));
    const route = fc.array(fc.noBias(fc.nat()), { minLength: 1, maxLength: 7 });
    const inputs = fc.tuple(fc.nat(), route, junk).map(([line, turns, value]) =>
      edited(lines, line % lines.length, (json) => {
        for (const [depth, turn] of turns.entries()) {
          const key = Object.keys(json)[turn % Object.keys(json).length];
          if (depth + 1 === turns.length || typeof json[key] !== 'object') return (json[key] = value);
          json = json[key];
        }
      }),
    );
    expect(await fuzz(inputs, 300)).toBeGreaterThan(50);
  });

  test('nesting deeper than the stack', async () => {
    const depth = 30_000;
    const split = '{"kind":"split","split":{"kind":"empty","variable":"T:C:"},"cases":[';
    const deepProof = lines.at(-1)!.replace('"proofs":[[', `"proofs":[[${split.repeat(depth)}${']}'.repeat(depth)}],[`);
    const deepValue = edited(lines, lines.length - 1, ({ values }) => values.fill(`${'1 0 0 0 '.repeat(depth)}0`));
    for (const input of [['['.repeat(depth) + ']'.repeat(depth)], lines.with(-1, deepProof), deepValue])
      expect(await verdictOn(calculus, input)).toMatch(/malformed|too deep/);
  });

  test.each([
    ['a negative number', () => '-1', 'a step or value has a malformed number'],
    ['too few numbers', () => '5 0', 'a value is cut short'],
    ['too many numbers', (value: string) => `${value} 0`, 'a value has numbers left over'],
    ['an unknown head', () => '1 99999 0 0 0', 'a value names a head that is not there'],
  ])('a value with %s', (_, change, reason) => {
    const unit = edited(lines, lines.length - 1, (json) => (json.values = json.values.map(change))).at(-1)!;
    const result = createChecker()({ calculus: JSON.stringify(calculus), header: lines[0], unit });
    expect(result).toMatchObject({ left: expect.stringContaining(reason) });
  });

  test('a node with parts that its kind does not have', async () => {
    const tampered = edited(lines, lines.length - 1, ({ heads, values }) => {
      const hole = heads.push(['hole', '', '', true]) - 1;
      values.fill(`1 ${hole} 0 0 1 ${hole} 0 0 0`);
    });
    expect(await verdictOn(calculus, tampered)).toContain('a value is ill formed');
  });
});

describe('the rules that a certificate adds', () => {
  const calculus = read(SMALL);
  const classes = sure(compileClasses(calculus));
  const rule = sure(parseRule(String.raw`{helper} C[letrec E; X=S in \Y.S] ==> C[S] where E /= {}`, calculus));
  const S: Term = { kind: 'meta', name: 'S' };
  const app = (...args: Term[]): Term => ({ kind: 'apply', symbol: 'app', args });
  const within = (cls: string, name = 'D'): Term => ({ kind: 'context', name, cls, body: S });
  const NO_EXPRESSION = 'a side is not an expression of the language';

  test('may be those of a file, and may name intersections and differences', () => {
    const rules = [...read(SMALL).reductions, rule, { ...rule, right: within('*&C&!A') }];
    expect(rules.map((each) => faultOf(classes, each))).toEqual([undefined, undefined, undefined]);
  });

  test.each<[Term, string]>([
    [app(S), NO_EXPRESSION],
    [{ kind: 'apply', symbol: 'novel', args: [] }, NO_EXPRESSION],
    [{ kind: 'apply', symbol: '\\', args: [S] }, NO_EXPRESSION],
    [{ kind: 'apply', symbol: 'var', args: [S] }, NO_EXPRESSION],
    [{ kind: 'variable', name: 'X' }, NO_EXPRESSION],
    [{ kind: 'hole' }, NO_EXPRESSION],
    [app(S, app(S, S)), 'S occurs too often on one side'],
    [app(within('A'), within('A')), 'D occurs too often on one side'],
    [within('A', 'C'), 'C has two sorts or classes'],
    [{ kind: 'meta', name: 'E' }, 'E has two sorts or classes'],
    [{ kind: 'meta', name: 's' }, 's is not a meta-variable'],
    [{ kind: 'meta', name: 'X:x' }, 'X:x is not a meta-variable'],
    [within('Z'), 'there is no class Z'],
    [within(classes.withHole(classes.get('A'), false).name), 'there is no class'],
  ])('%j is refused', async (right, fault) => {
    const broken = { ...rule, right };
    const lines = (await proved({ ...calculus, goals: [] })).certificate!;
    for (const added of [
      { derived: [{ name: 'helper', rules: [broken] }] },
      { closures: [{ names: ['lapp'], rule: broken }] },
    ]) {
      const tampered = edited(lines, 0, (header) => Object.assign(header, added));
      expect(await verdictOn(calculus, tampered)).toContain(`a rule that it adds is ill formed: ${fault}`);
    }
  });

  test('the chains of a left side stand in one letrec, as in a file', async () => {
    const text = '{helper} letrec Ch1^A[X,S1]; Ch2^A[Y,S2] in S ==> letrec Ch1^A[X,S1] in letrec Ch2^A[Y,S2] in S';
    const together = sure(parseRule(text, calculus));
    expect(faultOf(classes, together)).toBeUndefined();
    const derived = [{ name: 'helper', rules: [{ ...together, left: together.right, right: together.left }] }];
    const lines = (await proved({ ...calculus, goals: [] })).certificate!;
    const tampered = edited(lines, 0, (header) => Object.assign(header, { derived }));
    expect(await verdictOn(calculus, tampered)).toContain('the chains of its left side do not stand in one letrec');
  });

  test('only an environment can be said to have a binding', () => {
    const constraints = { ...rule.constraints, nonEmptyEnvironments: ['S'] };
    expect(faultOf(classes, { ...rule, constraints })).toBe('S is not an environment variable of the rule');
  });
});

test('a failing executor fails the check, and does not pass for a rejection', async () => {
  const calculus = read(example('simple'));
  const executor = { concurrency: 2, run: () => Promise.reject(new Error('out of threads')) };
  await expect(checkCertificate(calculus, (await proved(calculus)).certificate!, { executor })).rejects.toThrow(
    'threads',
  );
});
