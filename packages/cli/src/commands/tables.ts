import { computeTables, printTerm } from '@lrsx/syntax';
import { readCalculus, warn } from '../calculus.js';
import { type CommandDefinition, jsonText } from '../command.js';
import { classesOf, grammarText, requirePlain } from '../stages.js';

/** `lrsx tables`: the tables that the original tool asks its users for. */
export const command: CommandDefinition = {
  describe: (command) =>
    command
      .description('print the prefix and fork tables that follow from the grammars')
      .argument('<FILE>', 'the input file, or - for standard input'),

  async run([file], { json }, terminal) {
    const { calculus } = await readCalculus(file, terminal);
    warn(calculus.warnings, terminal);
    requirePlain(calculus, file);
    const classes = classesOf(calculus);
    const { prefixTable: prefix, forkTable } = computeTables(classes);
    const fork = forkTable.map((entry) => ({ ...entry, fork: printTerm(entry.fork) }));
    const used = [
      ...prefix.flatMap(({ common, rest }) => [common, rest]),
      ...fork.flatMap(({ common, rests }) => [common, ...rests]),
    ];
    const derived = grammarText(calculus, classes, used);
    const lines = [
      ...prefix.map((entry) => `declare prefix ${entry.classes.join(' ')} = (${entry.common},${entry.rest})\n`),
      ...fork.map(
        (entry) =>
          `declare fork ${entry.classes.join(' ')} = (${entry.common},${entry.rests.join()},(${entry.fork}))\n`,
      ),
    ];
    terminal.out(json ? jsonText({ version: 1, classes: derived, prefix, fork }) : derived + lines.join(''));
    return 0;
  },
};
