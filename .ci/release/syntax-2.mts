import { parseCalculus } from '@lrsx/syntax';

const result = parseCalculus('{id} \\X.X ==> i', { file: 'laws.inp' });
if (result._tag === 'Left') for (const { code, suggestion } of result.left) console.log(code, '-', suggestion);
// => two-sorts - as an expression, write var X
