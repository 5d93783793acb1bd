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
