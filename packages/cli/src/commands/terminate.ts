/** `lrsx terminate`: the built-in prover on a WST file. As is usual for such provers, every answer exits with 0. */
import { freeVariables, parseWst } from '@lrsx/trs-encode';
import { jsonText, type CommandDefinition } from '../command.js';
import { orFail } from '../failure.js';
import { displayName, readText } from '../input.js';
import { exported, proveBuiltIn, reasonsFor, withProverOptions, type ProverOptions } from '../termination.js';

/** The definition of `lrsx terminate`. */
export const command: CommandDefinition<ProverOptions> = {
  describe: (command) =>
    withProverOptions(command)
      .description('prove or refute termination of a rewrite system; the first line is YES, NO or MAYBE')
      .argument('<file>', 'a file in the WST format, or - for standard input'),

  async run([path], options, terminal) {
    const file = displayName(path);
    const system = orFail(parseWst(await readText(path, terminal), file));
    if (options.export) {
      terminal.out(exported(system, file, options));
      return 0;
    }
    const result = proveBuiltIn(system, options);
    const numerals = system.rules.some((rule) => freeVariables(rule).length > 0);
    const explanation = [
      `Strategy: ${system.strategy} rewriting.`,
      ...(numerals ? ['A variable that occurs only on the right of a rule is read as a numeral: 0, s(0), …'] : []),
      ...reasonsFor(system, result),
    ];
    const json = { version: 1, ...result, culprits: undefined, strategy: system.strategy, explanation };
    terminal.out(options.json ? jsonText(json) : `${[result.answer, ...explanation].join('\n')}\n`);
    return 0;
  },
};
