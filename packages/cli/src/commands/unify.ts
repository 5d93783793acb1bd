import { occurrences, printTerm } from '@lrsx/syntax';
import { lazily, Meter } from '@lrsx/syntax/internal';
import { printUnifier, type PrintedUnifier } from '@lrsx/unify';
import { eachUnifier } from '@lrsx/unify/internal';
import { readCalculus, warn } from '../calculus.js';
import { type CommandDefinition, jsonText, positiveInteger } from '../command.js';
import { classesOf, equationsOf, grammarText, INCOMPLETE, substitutionText, summary } from '../stages.js';

const DEFAULT_STEPS = 100_000;

function unifierText({ values, constraints, residual }: PrintedUnifier, index: number): string {
  const lines = [
    substitutionText(values),
    ...(constraints ? [`where ${constraints}`] : []),
    ...residual.map((equation) => `if ${equation}`),
  ];
  return `${`${index + 1}.`.padStart(4)} ${lines.join('\n     ')}\n`;
}

/** `lrsx unify`: the unifiers of each equation of a file. */
export const command: CommandDefinition<{ readonly steps: number }> = {
  describe: (command) =>
    command
      .description('solve the equations s =?= t of a file')
      .argument('<FILE>', 'the input file, or - for standard input')
      .option('--steps <N>', 'take at most N inference steps for one equation', positiveInteger, DEFAULT_STEPS)
      .addHelpText(
        'after',
        '\nExit code: 0 every set of unifiers is complete, 2 bad input or usage, 3 one was cut short.',
      ),

  async run([file], { steps, json }, terminal) {
    const { calculus } = await readCalculus(file, terminal);
    warn(calculus.warnings, terminal);
    const classes = classesOf(calculus);
    classes.terms.compile();
    const used = new Set<string>();
    const equations = equationsOf(calculus, file).map((equation) => {
      const meter = new Meter({ steps });
      const { results: unifiers, complete } = lazily(eachUnifier(classes, equation, meter), meter).toJSON();
      for (const { term } of unifiers) for (const { cls } of occurrences([term])) if (cls !== undefined) used.add(cls);
      return {
        equation: `${printTerm(equation.left)} =?= ${printTerm(equation.right)}`,
        complete,
        unifiers: unifiers.map(printUnifier),
      };
    });
    const derived = grammarText(calculus, classes, [...used]);
    const texts = equations.map(
      ({ equation, complete, unifiers }) =>
        `${equation}\n${unifiers.map(unifierText).join('')}${summary(unifiers.length, 'unifier', complete)}\n`,
    );
    terminal.out(
      json
        ? jsonText({ version: 1, equations, classes: derived })
        : [...texts, ...(derived ? [derived] : [])].join('\n'),
    );
    return equations.every(({ complete }) => complete) ? 0 : INCOMPLETE;
  },
};
