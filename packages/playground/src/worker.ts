/** The entry of the Web Worker, which keeps the prover off the page's thread. */
import { prove } from '@lrsx/prove';
import { htmlFragment, htmlReport, latexReport } from '@lrsx/report';
import { isLeft } from 'fp-ts/lib/Either.js';
import { parseInput } from './examples.js';
import type { Outcome, Reply, Request } from './messages.js';

const controller = new AbortController();
const reply = (message: Reply): void => postMessage(message);

async function run(source: string, title: string): Promise<Outcome> {
  const calculus = parseInput(source);
  if (isLeft(calculus)) return { kind: 'faults', diagnostics: calculus.left };
  const proof = await prove(calculus.right, {
    signal: controller.signal,
    onProgress: (event) => reply({ kind: 'progress', event }),
  });
  if (isLeft(proof)) return { kind: 'faults', diagnostics: proof.left };
  return {
    kind: 'report',
    fragment: htmlFragment(proof.right, { title }),
    html: htmlReport(proof.right, { title }),
    latex: latexReport(calculus.right, proof.right, { title }),
    interrupted: proof.right.interrupted,
  };
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  if (data.kind === 'cancel') controller.abort();
  else run(data.source, data.title).then(reply, (error) => reply({ kind: 'crash', message: String(error) }));
});
