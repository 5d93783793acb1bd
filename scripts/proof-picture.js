/** Draws docs/proof.svg from a real proof. Run `npm run build` first. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prove } from '@lrsx/prove';
import { proofSvg } from '@lrsx/report';
import { formatDiagnostic, parseCalculus } from '@lrsx/syntax';
import { root } from './bundling.js';

function valueOf(result) {
  if (result._tag === 'Left') throw new Error(result.left.map(formatDiagnostic).join('\n'));
  return result.right;
}

const calculus = valueOf(parseCalculus(readFileSync(join(root, 'examples/lneed-gc.inp'))));
const { results } = valueOf(await prove(calculus));
writeFileSync(join(root, 'docs/proof.svg'), proofSvg(results[0]));
