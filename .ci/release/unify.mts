import { unifyText } from '@lrsx/unify';

const { unifiers } = unifyText('A[S]', 'app (var f) (var x)');
for (const { values } of unifiers) console.log(`A = ${values.A}, S = ${values.S}`);
// => A = [.], S = app (var f) (var x)
// => A = app [.] (var x), S = var f
