import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { folderWith, lrsx, type Outcome } from './support/lrsx.js';

const SQUARES =
  '<-SR,a- . -T-> ~~> -T-> . <-SR,a-\n<-SR,b- . -T-> ~~> -T-> . <-SR,b-\n<-ANSWER- . -T-> ~~> <-ANSWER-\n';
const LOOPING = `${SQUARES}<-SR,a- . -T-> ~~> -T-> . -T-> . <-SR,a-\n<-SR,b- . -T-> ~~> <-SR,b- . <-SR,a-\n`;
const CLOSURES = `${SQUARES}<-SR,a- . -T-> ~~> -T-> . <-SR,b,+-\n`;

const induct = (stdin: string, ...args: string[]): Promise<Outcome> => lrsx(['induct', ...args, '-'], { stdin });
const terminate = (stdin: string, ...args: string[]): Promise<Outcome> => lrsx(['terminate', ...args, '-'], { stdin });

describe('terminate', () => {
  test.each([
    ['(VAR x) (RULES f(s(x)) -> f(x))', /^YES\nStrategy: full.*number of s/s],
    ['(VAR x) (RULES f(x) -> f(s(x)))', /^NO\n.*→ f\(s\(x\)\)/s],
    ['(STRATEGY INNERMOST) (RULES f(a) -> f(a) a -> b)', /^MAYBE\n.*f\(a\) → f\(a\)/s],
    ['(VAR x k) (STRATEGY INNERMOST) (RULES f(x) -> g(k))', /^YES\n.*numeral/s],
    ['(VAR x k) (RULES f(x) -> g(k))', /^NO\n.*any term.*→ g\(f\(x\)\)/s],
    ['(RULES f(x) -> f(s(x)))', /^YES\n.*No rule has a variable/s],
    ['(RULES a b -> b a)', /^YES\n/],
    ['(format TRS) (fun f 1) (rule (f x) (f (f x)))', /^NO\n/],
  ])('%s', async (text, output) => {
    expect(await terminate(text)).toEqual({ code: 0, stdout: expect.stringMatching(output), stderr: '' });
  });

  test('has JSON, and gives the place of an error', async () => {
    const { stdout } = await terminate('(RULES a -> a)', '--json');
    expect(JSON.parse(stdout)).toMatchObject({ version: 1, answer: 'NO', strategy: 'full', loop: { rules: [0] } });
    expect(await terminate('(RULES\n  a b())')).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(/^<stdin>:2:5: /),
    });
  });
});

describe('induct with the built-in prover', () => {
  test('claims termination only', async () => {
    expect(await induct(CLOSURES)).toEqual({
      code: 0,
      stdout: expect.stringMatching(/^YES\n.*termination only/s),
      stderr: '',
    });
  });

  test('names the diagrams of a loop', async () => {
    const { code, stdout } = await induct(LOOPING, '--json');
    expect(code).toBe(1);
    expect(JSON.parse(stdout).culprits.sort()).toEqual(LOOPING.split('\n').slice(3, 5));
  });

  test('reports labels without diagrams', async () => {
    const { stdout, stderr } = await induct(`${SQUARES}<-SR,a- . -T-> ~~> <-T- . <-SR,a|c,+-`, '--json');
    expect(JSON.parse(stdout)).toMatchObject({ answer: 'YES', diagrams: 4, missing: ['<-T-', '<-SR,c-'] });
    expect(stderr).toContain('warning: <-T- occurs in a join and has no diagram');
  });

  test('takes it that answers may reduce, unless told', async () => {
    const derived = '-T-> ~~> -SR,a-> . -T->';
    expect([(await induct(derived)).code, (await induct(derived, '--no-answers-reduce')).code]).toEqual([1, 0]);
  });

  test.each([
    ['wst', CLOSURES, 0, '(STRATEGY INNERMOST)'],
    ['itrs', CLOSURES, 0, ':|: n > 0'],
    ['ari', SQUARES, 0, '(format TRS)'],
    ['cpf', SQUARES, 0, '<trsTerminationProof>'],
    ['ari', CLOSURES, 2, 'cannot express a closure'],
    ['cpf', LOOPING, 1, 'no proof to export'],
    ['pdf', SQUARES, 2, 'wst, itrs, ari, cpf'],
  ])('--export %s, case %#', async (format, text, code, expected) => {
    const outcome = await induct(text, '--export', format);
    expect([outcome.code, code === 0 ? outcome.stdout : outcome.stderr]).toEqual([
      code,
      expect.stringContaining(expected),
    ]);
  });

  test('refuses bad input and usage', async () => {
    expect(await induct('\n-T-> ~> -H->')).toMatchObject({ code: 2, stderr: expect.stringMatching(/^<stdin>:2:6: /) });
    for (const extra of ['other', 'atp-path='])
      expect((await induct(SQUARES, extra)).stderr).toContain('expected one diagram file');
  });
});

describe('induct with stand-ins for AProVE and CeTA', () => {
  /** Each stand-in logs its arguments and the files they name, and then runs the given JavaScript. */
  function standIns(java: string, ceta = 'console.log("CERTIFIED")'): { folder: string; args: string[] } {
    const script = (name: string, body: string): string => `#!${process.execPath}
      const fs = require('node:fs'), args = process.argv.slice(2), integers = args.at(-1).endsWith('.itrs');
      const files = args.filter((arg) => fs.existsSync(arg)).map((arg) => fs.readFileSync(arg, 'utf8'));
      fs.writeFileSync(__dirname + '/${name}.json', JSON.stringify({ args, files }));
      ${body}`;
    // A shell would stumble over this name.
    const name = "a b;$(c)'";
    const files = {
      [`${name}/java`]: script('java', java),
      [`${name}/ceta`]: script('ceta', ceta),
      [`${name}/aprove.jar`]: '',
    };
    const folder = join(folderWith(files), name);
    for (const program of ['java', 'ceta']) chmodSync(join(folder, program), 0o755);
    return { folder, args: [`atp-path=${folder}`, '--java', join(folder, 'java'), '--json'] };
  }
  const log = (folder: string, name: string): { args: string[]; files: string[] } =>
    JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));
  const summary = ({ code, stdout }: Outcome): unknown[] => {
    const { answer, certified, steps } = JSON.parse(stdout);
    return [code, answer, certified, steps.map((step: { status: string }) => step.status).join(' ')];
  };
  const says = (text: string, code = 0): string => `console.log(${JSON.stringify(text)}); process.exitCode = ${code}`;

  test.each([
    ['YES', 0, '<terminating/>'],
    ['NO', 1, '<nonterminating/>'],
  ])('pins the problem and the claim for %s', async (answer, code, claim) => {
    const { folder, args } = standIns(says(`${answer}\n<proof/>`));
    expect(summary(await induct(SQUARES, ...args))).toEqual([code, answer, true, `${answer.toLowerCase()} certified`]);
    const java = log(folder, 'java');
    expect(java.args.slice(0, -1)).toEqual([
      '-ea',
      '-jar',
      join(folder, 'aprove.jar'),
      ...'-m wst -p cpf -C ceta -t 60'.split(' '),
    ]);
    expect(java.files[1]).toContain('TT(SRa(x)) -> SRa(TT(x))');
    expect(log(folder, 'ceta').files).toEqual([expect.stringContaining('<name>TT</name>'), claim, '<proof/>\n']);
    expect(existsSync(dirname(java.args.at(-1)!))).toBe(false);
  });

  test.each([
    ['maybe', says('MAYBE'), undefined],
    ['error', says('ERROR'), undefined],
    ['error', says('YES', 1), undefined],
    ['error', says('YES, perhaps'), undefined],
    ['error', '', undefined],
    ['timeout', says('KILLED'), undefined],
    ['yes rejected', says('YES'), says('REJECTED', 1)],
    ['no unsupported', says('NO'), says('UNSUPPORTED', 2)],
    ['yes error', says('YES'), says('CERTIFIED', 1)],
    ['yes error', says('YES'), says('usage')],
  ])('%s is no answer, case %#', async (statuses, java, ceta) => {
    expect(summary(await induct(SQUARES, ...standIns(java, ceta).args))).toEqual([3, 'MAYBE', false, statuses]);
  });

  test('a NO for closures is set aside, and the integer system is tried', async () => {
    const proved = await induct(CLOSURES, ...standIns('console.log(integers ? "YES" : "NO")').args);
    expect(summary(proved)).toEqual([0, 'YES', false, 'no-by-free-variables yes']);
    expect(proved.stdout).toContain('not certified');
    expect(summary(await induct(CLOSURES, ...standIns(says('NO')).args))).toEqual([
      3,
      'MAYBE',
      false,
      'no-by-free-variables no',
    ]);
  });

  test('a hang is ended, by the time limit or by an interrupt', async () => {
    const { args } = standIns('setInterval(() => {}, 1000)');
    expect(summary(await induct(SQUARES, ...args, '--timeout', '0.3'))).toEqual([3, 'MAYBE', false, 'timeout']);
    const interrupted = await lrsx(['induct', ...args, '-'], {
      stdin: SQUARES,
      catchInterrupt: () => AbortSignal.timeout(100),
    });
    expect(summary(interrupted)).toEqual([3, 'MAYBE', false, 'interrupted']);
  });

  test('a missing program is named', async () => {
    const { folder, args } = standIns(says('YES'));
    const named = (text: string): object => ({ code: 2, stderr: expect.stringContaining(text) });
    expect(await induct(SQUARES, `atp-path=${folderWith({ ceta: '' })}`)).toMatchObject(named('missing aprove.jar;'));
    expect(await induct(SQUARES, ...args, '--java', join(folder, 'none'))).toMatchObject(
      named('cannot run AProVE: no such file'),
    );
    chmodSync(join(folder, 'ceta'), 0o644);
    expect(await induct(SQUARES, ...args)).toMatchObject(named('cannot run CeTA: permission denied'));
  });
});
