import { left, right } from 'fp-ts/lib/Either.js';
import { parseCalculus } from '@lrsx/syntax';

const files = new Map([['negation', '{SR,neg} A[neg[1] (neg S)] ==> A[S]  ANSWER top']]);
const result = parseCalculus('import "negation"  {twice} C[neg (neg S)] ==> C[S]', {
  resolve: (file) => {
    const source = files.get(file);
    return source === undefined ? left('there is no such file') : right({ file, source });
  },
});
if (result._tag === 'Right') console.log(result.right.classes.map(({ name }) => name).join(' '));
// => A C
