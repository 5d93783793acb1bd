import { isAbsolute, relative, sep } from 'node:path';
import { type JoinResult, joinStage } from '@lrsx/prove';
import { printDiagram } from '@lrsx/syntax';
import { readCalculus, warn } from '../calculus.js';
import { type CommandDefinition, jsonText, positiveNumber } from '../command.js';
import { Failure } from '../failure.js';
import { checkOutputs, writeAtomically } from '../output.js';
import { counted, INCOMPLETE, orStop, overlapText, requirePlain } from '../stages.js';

const linesOf = (results: readonly JoinResult[]): string[] => [
  ...new Set(results.flatMap(({ diagrams }) => diagrams.map(printDiagram))),
];

function resultText(result: JoinResult): string {
  const { rule, direction, count, complete, overlaps } = result;
  const diagrams = linesOf([result]).map((line) => `  ${line}\n`);
  const open = overlaps.map((overlap) => `no join for\n${overlapText(overlap, result)}`);
  return `${rule}, ${direction}: ${counted(count, 'overlap')}${complete ? '' : ' so far, incomplete'}\n${[...diagrams, ...open].join('')}`;
}

/** The names come from the input file, which someone else may have written. */
function checkInside(path: string): void {
  const way = relative('.', path);
  if (isAbsolute(way) || way.split(sep)[0] === '..')
    throw new Failure(`${path}: cannot write: a diagram file must lie inside the current folder`);
}

/** `lrsx join`: the diagrams that the commands of a file ask for. */
export const command: CommandDefinition<{ readonly effort?: number }> = {
  describe: (command) =>
    command
      .description('join the overlaps, and write the diagram files that the commands of a file name')
      .argument('<FILE>', 'the input file, or - for standard input')
      .option('--effort <N>', 'multiply every search limit by N (default: 1)', positiveNumber)
      .addHelpText('after', '\nExit code: 0 all overlaps are joined, 2 bad input or usage, 3 some are not.'),

  async run([file], { effort, json }, terminal) {
    const { calculus, files } = await readCalculus(file, terminal);
    warn(calculus.warnings, terminal);
    requirePlain(calculus, file);
    const outputs = [...new Set(calculus.commands.flatMap(({ output }) => output ?? []))];
    outputs.forEach(checkInside);
    checkOutputs(outputs, files);
    const results = orStop(joinStage(calculus, { effort }));
    const written: string[] = [];
    for (const path of outputs) {
      const own = results.filter(({ output }) => output === path);
      // A part of the diagrams terminates more easily than all of them.
      if (!own.every(({ complete }) => complete))
        terminal.err(`${path}: not written, because its diagrams are incomplete\n`);
      else {
        await writeAtomically(
          path,
          linesOf(own)
            .map((line) => `${line}\n`)
            .join('') || '-- There are no overlaps.\n',
        );
        written.push(path);
      }
    }
    const plain = results.map(({ overlaps, count, ...result }) => ({
      ...result,
      overlaps: count,
      diagrams: result.diagrams.map(printDiagram),
      open: overlaps,
    }));
    const text = [...results.map(resultText), ...written.map((path) => `wrote ${path}\n`)].join('');
    terminal.out(json ? jsonText({ version: 1, results: plain, files: written }) : text);
    return results.every(({ complete }) => complete) ? 0 : INCOMPLETE;
  },
};
