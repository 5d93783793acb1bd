import { BOOLEANS, RIGHT_LAW, WRONG_LAW } from '../../cli/test/support/inputs.js';
import { summaryOf, type EditorDocument, type Reply, type Spawn } from '../src/index.js';
import { documentWith, proved, slice } from './support/documents.js';

const TEXT = BOOLEANS + RIGHT_LAW + WRONG_LAW;
const verdicts = (document: EditorDocument) => document.laws().map(({ result }) => result?.verdict);

test('each law has its verdict at its label, with the evidence on hover', async () => {
  const document = await proved(TEXT);
  const [right, wrong] = document.laws();
  expect([right, wrong].map(({ rules }) => slice(TEXT, rules[0].label))).toEqual(['{unit}', '{drop}']);
  expect(summaryOf(right.result!)).toBe('unit is correct');
  const { before, after } = wrong.result!.counterexample!;
  expect(summaryOf(wrong.result!)).toBe(`drop is incorrect: ${before} diverges, but ${after} converges`);
  expect(document.hover(TEXT.indexOf('drop'))?.detail).toContain(before);
  expect(document.hover(TEXT.indexOf('unit'))).toMatchObject({ title: 'unit: correct' });
});

test('the summary of a counterexample names the outcomes, if answers have any', async () => {
  const [{ result }] = (await proved('{SR,a} a ==> b\nANSWER b ==> one\nANSWER c ==> two\n{swap} b ==> c')).laws();
  expect(summaryOf(result!)).toBe('swap is incorrect: b reaches one, but c reaches two');
});

test('a verdict comes with its evidence before the run ends', async () => {
  const seen: unknown[] = [];
  await new Promise<void>((resolve) => {
    let started = false;
    const document = documentWith(TEXT, {
      onChange() {
        if (!started) return;
        if (document.status === 'done') resolve();
        else seen.push(document.laws()[1].result?.counterexample?.rule);
      },
    });
    started = true;
    document.prove();
  });
  expect(seen).toContain('drop');
});

describe('with a thread that the test speaks for', () => {
  let threads: { requests: string[]; hear: (reply: Reply) => void; ended: boolean }[];
  let verdict: Reply;
  let proof: Reply;
  let document: EditorDocument;
  const spawn: Spawn = (hear) => {
    const thread = { requests: [] as string[], hear, ended: false };
    threads.push(thread);
    return { send: ({ kind }) => void thread.requests.push(kind), end: () => void (thread.ended = true) };
  };

  beforeAll(async () => {
    const whole = (await proved(TEXT)).proof!;
    proof = { kind: 'proof', proof: whole };
    verdict = { kind: 'update', proof: { ...whole, results: whole.results.slice(0, 1) } };
  });
  beforeEach(() => {
    jest.useFakeTimers();
    threads = [];
    document = documentWith(TEXT, { spawn });
    document.prove();
    threads[0].hear(verdict);
  });
  afterEach(() => jest.useRealTimers());

  test('an edit drops the verdicts, and nothing that the old run says later comes back', () => {
    expect(verdicts(document)).toEqual(['correct', undefined]);
    document.edit(TEXT.replace('and yes S] ==> C', 'and no S] ==> C'));
    expect([verdicts(document), threads[0].requests]).toEqual([
      [undefined, undefined],
      ['prove', 'cancel'],
    ]);
    jest.advanceTimersByTime(400);
    threads[0].hear(verdict);
    threads[0].hear(proof);
    expect([verdicts(document), document.status]).toEqual([[undefined, undefined], 'proving']);
    expect(threads.map(({ requests }) => requests)).toEqual([['prove', 'cancel', 'prove']]);
    threads[0].hear(proof);
    expect(document.status).toBe('done');
  });

  test('a thread that does not stop is replaced, and is not heard again', () => {
    for (const blank of [' ', '  ', '   ']) document.edit(TEXT + blank);
    jest.runAllTimers();
    expect(threads).toMatchObject([{ ended: true }, { ended: false, requests: ['prove'] }]);
    threads[0].hear(proof);
    expect(document.status).toBe('proving');
  });

  test('cancelling keeps the verdicts so far, also if the thread never answers', () => {
    document.cancel();
    jest.runAllTimers();
    expect([document.status, verdicts(document), threads[0].ended]).toEqual([
      'cancelled',
      ['correct', undefined],
      true,
    ]);
    expect(document.proof).toMatchObject({ interrupted: true, results: [{ name: 'unit' }] });
  });

  test('a crash is a problem, and the next run has a new thread', () => {
    threads[0].hear({ kind: 'crash', message: 'out of memory' });
    expect([document.status, verdicts(document)]).toEqual(['failed', ['correct', undefined]]);
    expect(document.problems()).toMatchObject([{ severity: 'error', message: 'the prover failed: out of memory' }]);
    document.prove();
    expect(threads).toHaveLength(2);
  });

  test('a text with errors is not proved', () => {
    threads[0].hear(proof);
    document.edit(`${TEXT})`);
    jest.runAllTimers();
    expect([document.status, document.laws(), threads[0].requests]).toEqual(['failed', [], ['prove']]);
  });
});
