import { equivalent, readRule, rename, toScoped } from '@lrsx/alpha/internal';
import { written } from '../../alpha/test/support/instances.js';
import { need, valid } from '../../unify/test/support/calculi.js';
import { eachMatch, rewrite } from '../src/internal/index.js';

const ruleOf = (text) => valid(readRule(need.classes, need.rule(text), 'transformation'));
const subjectOf = (text) => valid(toScoped(need.classes, need.expression(text)));

const GC = 'letrec E in S ==> S where (S,letrec E in [.])';
const END = 'letrec Ch^A[X,\\Y.S]; E in var X ==> letrec Ch^A[X,\\Y.app S S]; E in var X';
const TWICE =
  'app (letrec X=S1 in S2) (letrec X=S3; E in var X) ==> letrec X=S1; E in S2 where (app S1 S2,letrec E in [.])';

test.each([
  [GC, 'letrec E1 in S1 where (S1,letrec E1 in [.])', ['S1']],
  [GC, 'letrec E1 in S1', []],
  [GC, 'letrec E1; X=S2 in S1 where (S1,letrec E1 in [.])', []],
  ['A[app S1 S2] ==> A[S1]', 'T[app S1 S2]', []],
  ['T[app S1 S2] ==> T[S1]', 'A[app S1 S2]', ['A[S1]']],
  ['app S S ==> S', 'app (\\x.var x) (\\y.var y)', ['\\x.var x']],
  ['app S S ==> S', 'app S1 S2', []],
  [
    END,
    'letrec x=A[var y]; Ch1^V[y,var z]; Ch2^A[z,\\u.var u] in var x',
    ['letrec x=A[var y]; Ch1^V[y,var z]; Ch2^A[z,\\u.app (var u) (var u)] in var x'],
  ],
  [END, 'letrec x=T[var y]; y=\\u.var u in var x where (var y,T)', []],
  [TWICE, 'app (letrec x=var x in var x) (letrec y=var z; z=var y in var y)', ['letrec x=var x; z=var x in var x']],
  [TWICE, 'app (letrec x=var x in var x) (letrec y=var z; z=var y in var u)', []],
])('%s rewrites %s', (rule, subject, expected) => {
  const { expression, names } = subjectOf(subject);
  const results = rewrite(need.classes, ruleOf(rule), expression, { equal: equivalent }).map(rename);
  expect(results.map((result) => written(result, names).replaceAll('X:', ''))).toEqual(expected);
});

test.each([
  ['A[app S1 S2] ==> S1 where A /= [.]', 'A1[app S1 S2]', false, ['A1']],
  ['letrec E; X=S in var X ==> letrec E; X=S in S where E /= {}', 'letrec E1; X=S in var X', false, ['E1']],
  ['app S1 S2 ==> S1', 'A[app S1 S2]', false, []],
  ['app S1 S2 ==> S1', 'A[app S1 S2]', true, ['A']],
  ['letrec X=S in var X ==> letrec X=S in S', 'letrec E; X=S in var X', true, ['E']],
])('%s matches %s only in one case of a split (guessing: %s)', (rule, subject, guessing, expected) => {
  const { expression } = subjectOf(subject);
  const options = { equal: equivalent, guessing };
  const assumed = [];
  eachMatch(need.classes, ruleOf(rule), expression, options, (match) => !assumed.push(match.assumed?.head.name));
  expect(assumed).toEqual(expected);
  expect(rewrite(need.classes, ruleOf(rule), expression, options)).toEqual([]);
});
