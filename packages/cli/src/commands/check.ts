import { replayCertificate, type Conclusions, type Confirmed } from '@lrsx/check';
import { isLarge } from '@lrsx/prove';
import { type Either, isLeft, left } from 'fp-ts/lib/Either.js';
import { readCalculus, warn } from '../calculus.js';
import { readCertificate, Unreadable } from '../certificate-file.js';
import { type CommandDefinition, jsonText, positiveInteger } from '../command.js';
import { Failure } from '../failure.js';
import { threadCount, withPool } from '../pool.js';

function verdictText({ name, verdict, assumptions, improvement }: Confirmed): string {
  const assuming = assumptions.length > 0 ? `, assuming that ${assumptions.join(' and ')}` : '';
  return `${name}: ${verdict}${assuming}${improvement ? '; an improvement' : ''}\n`;
}

const shouldText = ({ name, verdict }: Conclusions['should'][number]): string =>
  `${name}: ${verdict} for should-convergence\n`;

/** `lrsx check`: replays a certificate. */
export const command: CommandDefinition<{ readonly jobs?: number }> = {
  describe: (command) =>
    command
      .description('replay a certificate against a file, with no search')
      .argument('<FILE>', 'the input file, or - for standard input')
      .argument('<CERTIFICATE>', 'what `lrsx prove --certificate` wrote, or - for standard input')
      .option('--jobs <N>', 'use N threads (default: all cores but one for a large input)', positiveInteger)
      .addHelpText('after', '\nExit code: 0 accepted, 1 rejected, 2 bad input or usage.'),

  async run([file, certificate], { jobs, json }, terminal) {
    if (file === '-' && certificate === '-')
      throw new Failure('only one of the two files can come from standard input');
    const { calculus } = await readCalculus(file, terminal);
    warn(calculus.warnings, terminal);
    const lines = readCertificate(certificate, terminal);
    const outcome = await withPool('check', threadCount(jobs, isLarge(calculus)), (executor) =>
      replayCertificate(calculus, lines, { executor }),
    ).catch((error: unknown): Either<string, never> => {
      if (error instanceof Unreadable) return left(error.message);
      throw error;
    });
    if (isLeft(outcome)) {
      terminal.out(
        json
          ? jsonText({ version: 1, accepted: false, reason: outcome.left, results: [], refuted: [] })
          : `certificate rejected: ${outcome.left}\n`,
      );
      return 1;
    }
    const { results, refuted, should } = outcome.right;
    const unconfirmed = calculus.goals.filter((goal) => !results.some(({ name }) => name === goal));
    const unmentioned = unconfirmed.filter(
      (goal) => !refuted.includes(goal) && !should.some(({ name }) => name === goal),
    );
    const rest = unmentioned.length > 0 ? `; it says nothing of ${unmentioned.join(', ')}` : '';
    const verdicts = [
      ...results.map(verdictText),
      ...refuted.map((name) => `${name}: incorrect\n`),
      ...should.map(shouldText),
    ];
    terminal.out(
      json
        ? jsonText({ version: 1, accepted: true, results, unconfirmed, refuted, ...(should.length > 0 && { should }) })
        : `${verdicts.join('')}certificate accepted${rest}\n`,
    );
    return 0;
  },
};
