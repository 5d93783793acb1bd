import { parseDiagrams } from '@lrsx/syntax';
import { encodeDiagrams, missingLabels, printTrsRule } from '@lrsx/trs-encode';

const diagrams = parseDiagrams('<-SR,a- . -T-> ~~> -SR,c-> . -H-> . <-SR,b-', 'example');
if (diagrams._tag === 'Right') {
  const system = encodeDiagrams(diagrams.right, { answersReduce: false });
  console.log(printTrsRule(system.rules[0])); // => -T->(<-SR,a-(<-SR,c-(x))) → <-SR,b-(-H->(x))
  console.log(missingLabels(diagrams.right)[0].name); // => H
}
