import { example, keeping, proved, texts, verdicts } from './support/proving.js';

const GC = keeping('lneed', 'gc');
const LLL = 'union SR,lll = SR,llet | SR,lapp\n';

test("gc has the paper's five forking diagrams, and closures in its commuting ones", async () => {
  const [gc] = (await proved(`${GC}\n${LLL}`)).results;
  expect(gc).toMatchObject({ verdict: 'correct', assumptions: [] });
  expect(texts(gc.forking).sort()).toEqual([
    '<-ANSWER- . -gc-> ~~> <-ANSWER-',
    '<-SR,cp- . -gc-> ~~> -gc-> . <-SR,cp-',
    '<-SR,lbeta- . -gc-> ~~> -gc-> . <-SR,lbeta-',
    '<-SR,lll- . -gc-> ~~> -gc->',
    '<-SR,lll- . -gc-> ~~> -gc-> . <-SR,lll-',
  ]);
  expect(texts(gc.commuting)).toContain('<-SR,lbeta- . <-gc- ~~> <-gc- . <-SR,lbeta- . <-SR,lll,+-');
});

describe('closure rules', () => {
  const FLOAT = 'A[letrec E in S] ==> letrec E in A[S] where E /= {}, (A[S],letrec E in [.])';

  test('are discovered for each shape of reduction context', async () => {
    const { closures } = await proved(`${GC}\n${LLL}`);
    expect(closures.map((rule) => rule.split(' where ')[0])).toEqual([
      '{SR,lll,+} A[letrec E1 in S1] ==> letrec E1 in A[S1]',
      '{SR,lll,+} letrec E in A[letrec E1 in S1] ==> letrec E; E1 in A[S1]',
      '{SR,lll,+} letrec E; Ch^A[X1,letrec E1 in S1] in A[var X1] ==> letrec E; Ch^A[X1,S1]; E1 in A[var X1]',
    ]);
  });

  test('that are declared are proved, or left unused with a warning', async () => {
    const sound = await proved(`${GC}\n${LLL}{SR,lll,+} ${FLOAT}, A /= [.]`);
    expect([sound.closures.length, sound.warnings]).toEqual([4, []]);
    // With an empty context it takes no step, and llet alone moves nothing out of an application.
    for (const rule of [`{SR,lll,+} ${FLOAT}`, `{SR,llet,+} ${FLOAT}, A /= [.]`]) {
      const { closures, warnings } = await proved(`${GC}\n${LLL}${rule}`);
      expect([closures.length, warnings.map(({ code }) => code)]).toEqual([3, ['unproved-closure']]);
    }
  });
});

describe('helpers', () => {
  const UCP = keeping('lneed', 'ucp', 'gc');

  test('are proved when needed, and only then', async () => {
    const all = await proved(example('lneed'), { certificate: false });
    const one = await proved(example('lneed'), { only: ['ucp'] });
    expect(one.results).toMatchObject([{ name: 'ucp', verdict: 'correct', forking: { helpers: ['gc'] } }]);
    const overlapsOf = (...names) =>
      all.results
        .filter(({ name }) => names.includes(name))
        .reduce((sum, each) => sum + each.forking.overlaps + each.commuting.overlaps, 0);
    expect(one.statistics.overlaps).toBe(overlapsOf('ucp', 'gc'));
  });

  test('come from imports, which get no verdict of their own', async () => {
    const law = '{identity} T[app (\\X.var X) S] ==> T[S]';
    const { results } = await proved(`import "lneed"\n${law}`);
    expect(results).toMatchObject([
      { name: 'identity', verdict: 'correct', forking: { helpers: expect.arrayContaining(['gc']) } },
    ]);
  });

  test('that fail spoil nothing that can do without them', async () => {
    const wrong = '{drop} C[app (app S0 S1) S2] ==> C[S1]';
    const combinators = keeping('combinators', 'to-c', 'k');
    const first = combinators.replace('{k}', `${wrong}\n{k}`);
    const lost = await proved(first);
    expect(verdicts(lost)).toEqual({ drop: 'unknown', k: 'correct', 'to-c': 'correct' });
    expect(lost.results[2].forking.helpers).toEqual(['k']);
    // The first search went through the wrong helper, and was made again.
    const direct = await proved(combinators, { only: ['to-c'] });
    const again = await proved(first, { only: ['to-c'] });
    expect(again.statistics.overlaps).toBeGreaterThan(direct.statistics.overlaps + direct.results[0].forking.overlaps);
  });

  test.each(['ignore gc', 'restrict gc 0'])('obey "%s"', async (line) => {
    const [ucp] = (await proved(`${UCP}\n${line}`, { only: ['ucp'], effort: 0.1 })).results;
    expect(ucp.verdict).toBe('unknown');
    expect([...texts(ucp.forking), ...texts(ucp.commuting)].filter((text) => text.includes('gc'))).toEqual([]);
  });

  test('may be used as often as restrict says', async () => {
    const cpx = keeping('lneed', 'cpx');
    const twice = '<-SR,cp- . -cpx-> ~~> -cpx-> . -cpx-> . <-SR,cp-';
    expect(texts((await proved(`${cpx}\nrestrict cpx 2`)).results[0].forking)).toContain(twice);
    expect(texts((await proved(`${cpx}\nrestrict cpx 1`, { effort: 0.1 })).results[0].forking)).not.toContain(twice);
  });
});

test('a variant with a chain is shown to be subsumed, and has no overlaps of its own', async () => {
  const plain = keeping('lneed', 'cpx');
  const variant = `{cpx,3} T[letrec X1=var Y; Ch^A[X2,C1[var X1]]; E in S0] ==> T[letrec X1=var Y; Ch^A[X2,C1[var Y]]; E in S0]
    where (var X1,C1), (var Y,C1)`;
  const [before, after] = [await proved(plain), await proved(`${plain}\n${variant}`)];
  expect(verdicts(after)).toEqual({ cpx: 'correct' });
  expect(after.statistics.overlaps).toBe(before.statistics.overlaps);
  const wrong = variant.replace('C1[var Y]]', 'C1[var X2]]').replace('(var Y,C1)', '(var X2,C1)');
  expect(verdicts(await proved(`${plain}\n${wrong}`, { effort: 0.1 }))).toEqual({ cpx: 'unknown' });
});

test('where reduction branches, no left leg reduces', async () => {
  const { deterministic, results } = await proved(example('lneed-choice'), { only: ['llet', 'commute'] });
  expect([deterministic, ...results.map(({ verdict }) => verdict)]).toEqual([false, 'correct', 'correct']);
  const diagrams = results.flatMap(({ forking, commuting }) => [...texts(forking), ...texts(commuting)]);
  expect(diagrams).toContain('<-SR,choicel- . -commute-> ~~> <-SR,choicer-');
  expect(diagrams.filter((text) => / -SR,/.test(text))).toEqual([]);
});
