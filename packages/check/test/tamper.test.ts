/** Each change to a valid certificate that breaks its proof is rejected, with the reason that belongs to the change. */
/* eslint-disable @typescript-eslint/no-explicit-any -- the certificates are edited as JSON */
import { checkCertificate, type CheckOptions } from '@lrsx/check';
import { printCalculus, printDiagram, type Calculus } from '@lrsx/syntax';
import { edited, example, proved, read, remembering, sure, verdictOn } from './support/certificates.js';

/** A tampered certificate, made on demand, and what its rejection must say. */
type Tampering = [make: () => readonly string[], reason: string | RegExp];

const indices = (items: { length: number }) => Array.from({ length: items.length }, (_, i) => i);

/** At most that many, evenly spread. */
const spread = <Item>(items: readonly Item[], most: number) =>
  items.length <= most ? items : indices({ length: most }).map((i) => items[Math.floor((i * items.length) / most)]);

const at = (json: any, path: readonly (string | number)[]) => path.reduce((part, key) => part[key], json);

/** Each proof of each unit, those of cases included, with a way to edit it or the list that it stands in. */
function proofsOf(lines: readonly string[]) {
  return indices(lines).flatMap((line) => {
    const unit = JSON.parse(lines[line]);
    const visit = (path: (string | number)[]): any[] =>
      at(unit, path).flatMap((proof: any, i: number) => [
        {
          unit,
          proof,
          isCase: path.length > 2,
          edit: (change: (proof: any, unit: any) => unknown) => () =>
            edited(lines, line, (json) => change(at(json, path)[i], json)),
          drop: () => edited(lines, line, (json) => at(json, path).splice(i, 1)),
        },
        ...(proof.kind === 'split' ? visit([...path, i, 'cases']) : []),
      ]);
    return line === 0 ? [] : indices(unit.proofs).flatMap((list) => visit(['proofs', list]));
  });
}

const stepsOf = (lines: readonly string[]) =>
  proofsOf(lines).flatMap(({ unit, proof, edit }) =>
    ['left', 'right'].flatMap((side) =>
      (proof[side] ?? []).map((text: string, i: number) => ({
        unit,
        numbers: text.split(' ').map(Number),
        drop: edit((each) => each[side].splice(i, 1)),
        put: (numbers: (unit: any) => number[]) => edit((each, json) => (each[side][i] = numbers(json).join(' '))),
      })),
    ),
  );

/** The symbols and meta-variables of a value. Values that differ in them are not α-equivalent. */
function contentsOf({ heads, values }: any, index: number): string {
  const numbers: number[] = values[index].split(' ').map(Number);
  const list = (): string[] =>
    indices({ length: numbers.shift()! }).flatMap(() => {
      const head = heads[numbers.shift()!].join();
      for (let i = 0; i < 2; i++) numbers.splice(0, numbers[0] + 1);
      return [head, ...list()];
    });
  return list().sort().join(' ');
}

const inHeader = (lines: readonly string[], edit: (header: any) => unknown) => () => edited(lines, 0, edit);
const perGoal = (lines: readonly string[], make: (goal: any, i: number) => Tampering[]) =>
  JSON.parse(lines[0]).goals.flatMap(make);
const directionOf = ({ name, reversed }: any) => `the ${reversed ? 'commuting' : 'forking'} direction of ${name}`;
const unitsOf = (lines: readonly string[], wanted: (kind: string) => boolean) =>
  indices(lines).filter((line) => line > 0 && wanted(JSON.parse(lines[line]).subject.kind));

const BAD_STEP = /a substitution (does not|gives)|the value of \S+ (is not of its sort|breaks)|a step needs/;
const BAD_END = /do not meet|must end in an answer/;

const TAMPERINGS: Record<string, (lines: readonly string[]) => Tampering[]> = {
  // The later proofs move up, so an earlier overlap may be the first to fail.
  'drop an overlap': (lines) =>
    proofsOf(lines)
      .filter(({ isCase }) => !isCase)
      .map(({ drop }) => [
        drop,
        new RegExp(`an overlap has no proof|a split (has|names)|${BAD_STEP.source}|${BAD_END.source}`),
      ]),
  'drop the last overlap with a rule': (lines) =>
    unitsOf(lines, () => true).flatMap((line) =>
      JSON.parse(lines[line]).proofs.flatMap((list: unknown[], i: number): Tampering[] =>
        list.length ? [[() => edited(lines, line, ({ proofs }) => proofs[i].pop()), 'an overlap has no proof']] : [],
      ),
    ),
  'drop the overlaps with a rule': (lines) =>
    unitsOf(lines, () => true).map((line) => [
      () => edited(lines, line, ({ proofs }) => proofs.pop()),
      'the overlaps with a reduction or an answer are missing',
    ]),
  'claim a family that is none': (lines) =>
    unitsOf(lines, (kind) => kind === 'transformation').flatMap((line): Tampering[] =>
      JSON.parse(lines[line]).families
        ? [[() => edited(lines, line, ({ families }) => families.at(-1).push(99)), 'do not form a family']]
        : [],
    ),
  'drop the families': (lines) =>
    unitsOf(lines, (kind) => kind === 'transformation').flatMap((line): Tampering[] =>
      JSON.parse(lines[line]).families?.flat().length > 0
        ? [[() => edited(lines, line, ({ families }) => families.fill([])), /\(overlap \d+ with /]]
        : [],
    ),
  'drop a case': (lines) =>
    proofsOf(lines)
      .filter(({ isCase }) => isCase)
      .map(({ drop }) => [drop, /a split has \d+ cases, and proofs for \d+/]),
  'drop a diagram': (lines) =>
    perGoal(lines, (goal, i) =>
      goal.diagrams.map((diagram: any, k: number) => [
        inHeader(lines, ({ goals }) => goals[i].diagrams.splice(k, 1)),
        // The system of an earlier goal has this diagram too.
        new RegExp(`lacks the diagram ${printDiagram(diagram).replace(/[.+|]/g, '\\$&')}$|is not a dependency pair`),
      ]),
    ),
  'drop a direction': (lines) =>
    perGoal(lines, (goal, i) => [
      [inHeader(lines, ({ goals }) => goals.splice(i, 1)), `${directionOf(goal)} is needed, and has no diagrams`],
    ]),
  'drop a helper': (lines) => {
    const { goals, claims } = JSON.parse(lines[0]);
    const helpers = goals.filter(({ name }: any) => !claims.some((claim: any) => claim.name === name));
    return [...new Set<string>(helpers.map(({ name }: any) => name))].map((helper) => [
      inHeader(lines, (header) => (header.goals = goals.filter(({ name }: any) => name !== helper))),
      `direction of ${helper} is needed, and has no diagrams`,
    ]);
  },
  'drop a unit': (lines) =>
    unitsOf(lines, (kind) => kind === 'transformation').map((line) => {
      const { name, reversed, index } = JSON.parse(lines[line]).subject;
      const subject = `${name}, ${reversed ? 'commuting' : 'forking'}, rule ${index + 1}`;
      return [() => lines.toSpliced(line, 1), `${subject} has no proof`];
    }),
  'drop the proof of a closure': (lines) =>
    unitsOf(lines, (kind) => kind === 'closure').map((line) => [
      () => lines.toSpliced(line, 1),
      `closure rule ${JSON.parse(lines[line]).subject.index + 1} has no proof`,
    ]),
  'drop the induction of a closure': (lines) =>
    JSON.parse(lines[0]).closures.map((_: unknown, i: number) => [
      inHeader(lines, ({ closures }) => delete closures[i].induction),
      `closure rule ${i + 1}: the proof of a closure is circular`,
    ]),
  'drop a step': (lines) =>
    stepsOf(lines).map(({ drop }) => [drop, new RegExp(`${BAD_STEP.source}|${BAD_END.source}`)]),
  'change the rule of a step': (lines) =>
    stepsOf(lines).map(({ put, numbers }) => [
      put(({ moves }) => {
        const { kind, index } = moves[numbers[0]];
        const other = { kind: 'reduction', name: '', index: Number(kind === 'reduction' && index === 0) };
        return numbers.with(0, moves.push({ ...other, reversed: false }) - 1);
      }),
      new RegExp(`${BAD_STEP.source}|${BAD_END.source}`),
    ]),
  'change a substitution': (lines) =>
    stepsOf(lines).flatMap(({ put, numbers }) =>
      indices(numbers)
        .slice(1)
        .map((slot): Tampering => {
          const change = (unit: any) => {
            const others = indices(unit.values).map((i) => (numbers[slot] + i) % unit.values.length);
            const own = contentsOf(unit, numbers[slot]);
            return numbers.with(
              slot,
              others.find((other) => contentsOf(unit, other) !== own)!,
            );
          };
          return [put(change), BAD_STEP];
        }),
    ),
  'call a join stuck': (lines) =>
    proofsOf(lines)
      .filter(({ proof, unit }) => proof.kind === 'join' && unit.subject.kind === 'transformation')
      .filter(({ proof, unit }) =>
        proof.left.some((step: string) => unit.moves[parseInt(step)].kind === 'transformation'),
      )
      .map(({ edit }) => [
        edit((proof) => (proof.kind = 'stuck')),
        'an expression that is said to be stuck may converge',
      ]),
  'change a coefficient': (lines) =>
    perGoal(lines, ({ termination, ...goal }, i) =>
      termination.steps.flatMap((_: unknown, k: number) => {
        const change = (edit: (meaning: any) => unknown, reason: string): Tampering => [
          inHeader(lines, ({ goals }) => {
            const { roots, symbols } = goals[i].termination.steps[k];
            [...roots, ...symbols].forEach(edit);
          }),
          new RegExp(`^the termination argument for ${directionOf(goal)} fails: .*(${reason})`),
        ];
        return [
          change((meaning) => (meaning.constant = 0), 'no pair on a cycle decreases|may increase'),
          change((meaning) => (meaning.coefficients = [0]), 'no pair on a cycle decreases|may increase|leaves a cycle'),
          ...[-1, 0.5, 2 ** 53].map((number) => change((meaning) => (meaning.coefficients = [number]), 'malformed')),
        ];
      }),
    ),
  'drop a step of a termination argument': (lines) =>
    perGoal(lines, (goal, i) => [
      [
        inHeader(lines, ({ goals }) => goals[i].termination.steps.pop()),
        `${directionOf(goal)} fails: the termination proof leaves a cycle`,
      ],
    ]),
  'change a claim': (lines) =>
    JSON.parse(lines[0]).claims.flatMap(({ name, contexts }: any, i: number): Tampering[] => {
      const change = (edit: (claim: any) => unknown) => inHeader(lines, ({ claims }) => edit(claims[i]));
      return [
        [change((claim) => (claim.name = 'other')), 'the file has no transformation other'],
        [change((claim) => (claim.improvement = true)), `the diagrams of ${name} do not show an improvement`],
        [change((claim) => (claim.contexts.cls = 'A&!A')), 'the file does not declare A&!A sufficient'],
        [change((claim) => (claim.contexts.closure = 'other')), 'direction of other is needed'],
        ...(contexts.cls === '*'
          ? []
          : [
              [
                change((claim) => (claim.contexts.cls = '*')),
                `${name} is not closed under the contexts of *`,
              ] as Tampering,
            ]),
      ];
    }),
  'deny determinism': (lines) =>
    JSON.parse(lines[0]).goals.some(({ diagrams }: any) =>
      diagrams.some((each: any) => / -SR,/.test(printDiagram(each))),
    )
      ? [[inHeader(lines, (header) => (header.deterministic = false)), 'the calculus is not shown deterministic']]
      : [],
  'change the format': (lines) => [
    [inHeader(lines, (header) => (header.version = 3)), /the header is malformed.*version/],
    [inHeader(lines, (header) => (header.format = 'other')), /the header is malformed.*format/],
    [() => lines.slice(1), 'the header is malformed'],
    [() => [...lines, lines[0]], 'a unit is malformed'],
  ],
  'cut after a line': (lines) =>
    indices(lines).map((i) => [() => lines.slice(0, i), i ? 'has no proof' : 'it is empty']),
  'cut inside a line': (lines) =>
    indices(lines).flatMap((line) =>
      spread(indices(lines[line]).slice(1), 40).map((length): Tampering => [
        () => [...lines.slice(0, line), lines[line].slice(0, length)],
        `${line ? 'a unit' : 'the header'} is not JSON; the file may be cut short`,
      ]),
    ),
};

const LACKING_IN_SIMPLE = ['drop a case', 'drop a helper', 'deny determinism'].concat(
  Object.keys(TAMPERINGS).filter((kind) => kind.includes('closure')),
);

describe.each([
  { file: 'simple', only: ['top'], most: Infinity, lacking: LACKING_IN_SIMPLE, total: 300 },
  { file: 'lneed', only: ['lapp', 'ucp'], most: 10, lacking: [] as string[], total: 130 },
])('the certificate of $file', ({ file, only, most, lacking, total }) => {
  const text = example(file);
  let calculus: Calculus, lines: readonly string[], options: CheckOptions;
  let rejected = 0;
  beforeAll(async () => {
    calculus = read(text);
    lines = (await proved(calculus, { only })).certificate!;
    options = remembering();
  });

  test('is accepted as it is', async () => {
    const confirmed = sure(await checkCertificate(calculus, lines, options));
    expect(confirmed.map(({ name, verdict }) => [name, verdict])).toEqual(only.map((name) => [name, 'correct']));
  });

  test.each(Object.keys(TAMPERINGS).filter((kind) => !lacking.includes(kind)))('is rejected: %s', async (kind) => {
    const tamperings = spread(TAMPERINGS[kind](lines), most);
    expect(tamperings.length).toBeGreaterThan(0);
    for (const [make, reason] of tamperings) expect(await verdictOn(calculus, make(), options)).toMatch(reason);
    rejected += tamperings.length;
  });

  test('was tampered with often enough', () => expect(rejected).toBeGreaterThanOrEqual(total));

  test.each([
    ['comments', () => `-- a remark\n${text.replace(/^--.*$/gm, '')}`],
    ['layout', () => text.replace(/^(\{.*) ==> /gm, '$1\n\t==>  ').replace(/\n/g, '\r\n')],
    ['spelling', () => printCalculus(calculus)],
  ])('is accepted for a file with other %s', async (_, changed) => {
    expect(changed()).not.toBe(text);
    expect(await verdictOn(read(changed()), lines, options)).toBe('accepted');
  });

  test.each([
    ['answers', () => `${text}\nANSWER S`],
    ['reductions', () => text.replace(/^\{SR,.*\n/m, '')],
    ['transformations', () => text.replace(/^(\{\w+(?:,\d)?\}) (.*) ==> (\w\[.*?\])/m, '$1 $3 ==> $2')],
    ['classes', () => text.replace('define A ::= [.] | ', 'define A ::= [.] | C | ')],
    ['sufficient', () => `${text}\ndeclare sufficient A`],
    ['cost', () => `${text}\ndeclare cost ${/SR,\w+/.exec(text)![0]}`],
    ['signature', () => `${text}\nANSWER novel`],
  ])('is rejected for a file with other %s', async (part, changed) => {
    expect(await verdictOn(read(changed()), lines)).toBe(`it was made for another input: the two differ in "${part}"`);
  });
});

test('a claim of determinism is rejected where reduction branches', async () => {
  const calculus = read(`${example('simple')}\n{SR,early} A[cap S bot] ==> A[bot]\n{same} C[S] ==> C[S]`);
  const lines = (await proved(calculus, { only: ['same'] })).certificate!;
  expect(await verdictOn(calculus, lines)).toBe('accepted');
  const tampered = edited(lines, 0, (header) => (header.deterministic = true));
  expect(await verdictOn(calculus, tampered)).toBe('the calculus is not deterministic, at SR,neg');
});
