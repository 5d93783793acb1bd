/** Proves each true law of the files on its own, in one warm process, and prints the milliseconds as a JSON list. */
import { readFileSync } from 'node:fs';
import { prove } from '@lrsx/prove';
import { parseCalculus } from '@lrsx/syntax';
import { isLeft, isRight } from 'fp-ts/lib/Either.js';

/** In seconds. A law that is not proved by then has `null` for its time. */
const TIMEOUT = 1;

async function main(files: readonly string[]): Promise<void> {
  const inputs = files.map((file) => {
    const text = readFileSync(file, 'utf8');
    const calculus = parseCalculus(text);
    if (isLeft(calculus)) throw new Error(`${file} cannot be read`);
    const laws = [...text.matchAll(/^-- expect (\S+): correct$/gm)].map(([, name]) => name);
    return { calculus: calculus.right, laws };
  });
  for (const { calculus, laws } of inputs) await prove(calculus, { only: laws, timeout: TIMEOUT });
  const times: (number | null)[] = [];
  for (const { calculus, laws } of inputs)
    for (const name of laws) {
      const start = performance.now();
      const proof = await prove(calculus, { only: [name], timeout: TIMEOUT });
      times.push(isRight(proof) && proof.right.results[0].verdict === 'correct' ? performance.now() - start : null);
    }
  console.log(JSON.stringify(times));
}

void main(process.argv.slice(2));
