/** The entry of the Web Worker, which keeps the prover off the page's thread. */
import { createProver, type Request } from '@lrsx/editor';

const handle = createProver((reply) => postMessage(reply));
addEventListener('message', ({ data }: MessageEvent<Request>) => handle(data));
