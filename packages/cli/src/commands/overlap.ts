import { overlapStage } from '@lrsx/prove';
import { readCalculus, warn } from '../calculus.js';
import { type CommandDefinition, jsonText } from '../command.js';
import { counted, INCOMPLETE, orStop, overlapText, requirePlain } from '../stages.js';

/** `lrsx overlap`: the overlaps that the commands of a file ask for. */
export const command: CommandDefinition = {
  describe: (command) =>
    command
      .description('list the overlaps that the commands of a file ask for, or all of them')
      .argument('<FILE>', 'the input file, or - for standard input')
      .addHelpText('after', '\nExit code: 0 every list is complete, 2 bad input or usage, 3 one is not.'),

  async run([file], { json }, terminal) {
    const { calculus } = await readCalculus(file, terminal);
    warn(calculus.warnings, terminal);
    requirePlain(calculus, file);
    const results = orStop(overlapStage(calculus));
    if (json) terminal.out(jsonText({ version: 1, results }));
    else
      for (const result of results) {
        const { rule, direction, overlaps, complete } = result;
        terminal.out(
          `${rule}, ${direction}: ${counted(overlaps.length, 'overlap')}${complete ? '' : ', and there are more'}\n`,
        );
        terminal.out(overlaps.map((overlap) => overlapText(overlap, result)).join(''));
      }
    return results.every(({ complete }) => complete) ? 0 : INCOMPLETE;
  },
};
