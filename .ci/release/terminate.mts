import { explainTermination, terminate } from '@lrsx/terminate';
import { parseWst } from '@lrsx/trs-encode';

const system = parseWst('(VAR x) (RULES T(a(x)) -> a(T(T(x))))', 'example.trs');
if (system._tag === 'Right') {
  const result = terminate(system.right);
  console.log(result.answer); // => YES
  if (result.answer === 'YES') {
    const [, measure] = explainTermination(system.right, result.proof);
    console.log(measure.split('.')[0]); // => For the recursive calls of T, take the number of a in the argument
  }
}
