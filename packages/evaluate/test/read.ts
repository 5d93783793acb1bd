import { formatDiagnostic, parseCalculus, parseProgram, type Calculus, type Diagnostic, type Term } from '@lrsx/syntax';

function orThrow<T>(result: { _tag: 'Left'; left: readonly Diagnostic[] } | { _tag: 'Right'; right: T }): T {
  if (result._tag === 'Left') throw new Error(result.left.map((each) => formatDiagnostic(each)).join('\n'));
  return result.right;
}

export const calculusOf = (text: string): Calculus => orThrow(parseCalculus(text));

export const program = (calculus: Calculus, text: string): Term => orThrow(parseProgram(text, calculus));
