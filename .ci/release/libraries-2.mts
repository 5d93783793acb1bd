import { createWorker, prove, type Executor } from '@lrsx/prove';
import { parseCalculus } from '@lrsx/syntax';
import { isRight } from 'fp-ts/lib/Either.js';

const work = createWorker();
const overTheWire = <Value,>(value: Value): Value => JSON.parse(JSON.stringify(value));
const executor: Executor = { concurrency: 4, run: async (task) => overTheWire(work(overTheWire(task))) };

const calculus = parseCalculus('{SR,i} A[app i S] ==> A[S]\nANSWER i\n{i} C[app i S] ==> C[S]');
const proof = isRight(calculus) && (await prove(calculus.right, { executor }));
console.log(proof && isRight(proof) && proof.right.results[0].verdict);
// => correct
