/** Small inputs that are settled at once. */

/** Boolean conjunction and negation, with no transformation. */
export const BOOLEANS = `define A ::= [.] | (and A S) | (not A)
define C ::= [.] | (and C S) | (and S C) | (not C)
{SR,and,1} A[and no S] ==> A[no]
{SR,and,2} A[and yes S] ==> A[S]
{SR,not,1} A[not yes] ==> A[no]
{SR,not,2} A[not no] ==> A[yes]
ANSWER yes
`;

export const RIGHT_LAW = '{unit} C[and yes S] ==> C[S]\n';
export const WRONG_LAW = '{drop} C[and S1 S2] ==> C[S2]\n';

/** A law that is proved at once, and Collatz's conjecture, on which a large effort is spent in full. */
export const ENDLESS = `declare integers N
{SR,stop} from N ==> done where N <= 1
{SR,test} from N ==> halve N N1 where N > 1, N1 = 0
{SR,count} halve N N1 ==> halve N N2 where 2 * N1 < N, N2 = N1 + 1
{SR,even} halve N N1 ==> from N1 where 2 * N1 = N
{SR,odd} halve N N1 ==> from N2 where 2 * N1 > N, N2 = 3 * N + 1
ANSWER done
{one} from 1 ==> done
{collatz} from N ==> done
`;
