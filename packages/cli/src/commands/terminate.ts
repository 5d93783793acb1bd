/** `lrsx terminate`: the built-in prover on a WST or ARI file. As is usual for such provers, every answer exits with 0. */
import {
  freeVariables,
  parseRewriteSystem,
  type ReadingOptions,
  type RewriteSystem,
  type TrsTerm,
} from '@lrsx/trs-encode';
import { Option } from 'commander';
import { jsonText, type CommandDefinition } from '../command.js';
import { orFail } from '../failure.js';
import { displayName, readText } from '../input.js';
import { exported, proveBuiltIn, reasonsFor, withProverOptions, type ProverOptions } from '../termination.js';

const hasVariable = (term: TrsTerm): boolean => 'variable' in term || term.args.some(hasVariable);

/** How the system was read, where a reader of the file may have expected something else. */
function reading({ strategy, rules }: RewriteSystem): string[] {
  const standsFor = strategy === 'innermost' ? 'is read as a numeral: 0, s(0), …' : 'stands for any term.';
  const free = rules.some((rule) => freeVariables(rule).length > 0);
  const ground = !free && rules.length > 0 && !rules.some(({ lhs }) => hasVariable(lhs));
  return [
    `Strategy: ${strategy} rewriting.`,
    ...(free ? [`A variable that occurs only on the right of a rule ${standsFor}`] : []),
    ...(ground ? ['No rule has a variable: every name in them is a function symbol.'] : []),
  ];
}

/** The definition of `lrsx terminate`. */
export const command: CommandDefinition<ProverOptions & ReadingOptions> = {
  describe: (command) =>
    withProverOptions(command)
      .description('prove or refute termination of a rewrite system; the first line is YES, NO or MAYBE')
      .argument('<file>', 'a file in the WST or the ARI format, or - for standard input')
      .addOption(new Option('--strategy <name>', 'replace the strategy of the file').choices(['full', 'innermost'])),

  async run([path], options, terminal) {
    const file = displayName(path);
    const system = orFail(parseRewriteSystem(await readText(path, terminal), file, options));
    if (options.export) {
      terminal.out(exported(system, file, options));
      return 0;
    }
    const result = proveBuiltIn(system, options);
    const explanation = [...reading(system), ...reasonsFor(system, result)];
    const json = { version: 1, ...result, culprits: undefined, strategy: system.strategy, explanation };
    terminal.out(options.json ? jsonText(json) : `${[result.answer, ...explanation].join('\n')}\n`);
    return 0;
  },
};
