/** Rules and calculi in input syntax. Reading the text gives them back, apart from places and warnings. */
import type { Calculus, ClassDefinition, Equation, OverlapCommand, Rule, RuleReference } from '../calculus.js';
import { SOFT_KEYWORDS } from '../read/layout.js';
import { LAMBDA } from '../term.js';
import { termText, withConstraints, type Style } from './print-term.js';

/** The three kinds of label: `{SR,name}`, `{name}` and `{SR,name,+}`. */
export type RuleKind = 'reduction' | 'transformation' | 'closure';

/** A label without its braces: `SR,lbeta,2`, `gc,1` or `SR,lll,+`. */
export const ruleLabel = ({ name, variant }: Pick<Rule, 'name' | 'variant'>, kind: RuleKind): string =>
  `${kind === 'transformation' ? '' : 'SR,'}${name}${variant === undefined ? '' : `,${variant}`}${kind === 'closure' ? ',+' : ''}`;

const ruleText = (rule: Rule, kind: RuleKind, style: Style): string =>
  withConstraints(
    `{${ruleLabel(rule, kind)}} ${termText(rule.left, style)} ==> ${termText(rule.right, style)}`,
    rule.constraints,
    style,
  );

const styleOf = ({ classes, termClasses = [], integers }: Calculus): Style => ({
  classes: new Set([...[...termClasses, ...classes].map(({ name }) => name), ...(integers ? [integers] : [])]),
});

/**
 * `{label} left ==> right where constraints`, on one line. Given the calculus, it marks the names that would read as
 * those of another class there.
 */
export const printRule = (rule: Rule, kind: RuleKind, calculus?: Calculus): string =>
  ruleText(rule, kind, calculus ? styleOf(calculus) : {});

const WIDTH = 100;

function definitionText({ name, productions }: ClassDefinition, style: Style): string {
  const head = `define ${name} ::=`;
  const lines = [head];
  productions.forEach(({ term, constraints }, i) => {
    const plain = termText(term, { ...style, bare: true });
    const text = withConstraints(
      term.kind === 'apply' && term.args.length > 0 && term.symbol !== LAMBDA ? `(${plain})` : plain,
      constraints,
      style,
    );
    if (i > 0 && lines[lines.length - 1].length + text.length + 3 > WIDTH) lines.push(' '.repeat(head.length - 2));
    lines[lines.length - 1] += i > 0 ? ` | ${text}` : ` ${text}`;
  });
  return lines.join('\n');
}

function commandText({ output, rule, side, against }: OverlapCommand): string {
  const reference = (to: RuleReference): string => `(${ruleLabel(to, to.kind)})`;
  const command = `overlap ${reference(rule)}.${side[0]} ${against === 'all' ? against : reference(against)}`;
  return output === undefined ? command : `"${output}" <- ${command}`;
}

function equationText({ left, right, constraints }: Equation, style: Style): string {
  const text = termText(left, style);
  const opensStatement = left.kind === 'apply' && SOFT_KEYWORDS.includes(left.symbol);
  return withConstraints(`${opensStatement ? `(${text})` : text} =?= ${termText(right, style)}`, constraints, style);
}

/**
 * A calculus as one file with no imports and no implicit classes.
 * In that file all transformations are goals, including those that were imported.
 */
export function printCalculus(calculus: Calculus): string {
  const { termClasses = [], integers, closed, programs } = calculus;
  const grammars = [...termClasses, ...calculus.classes];
  const style = styleOf(calculus);
  const sections: (readonly string[])[] = [
    [
      ...(closed ? ['declare closed'] : []),
      ...(integers ? [`declare integers ${integers}`] : []),
      ...(programs ? [`declare programs ${programs}`] : []),
      ...grammars.map((definition) => definitionText(definition, style)),
      ...calculus.sufficient.map((name) => `declare sufficient ${name}`),
    ],
    [
      ...calculus.prefixTable.map(
        ({ classes, common, rest }) => `declare prefix ${classes.join(' ')} = (${common},${rest})`,
      ),
      ...calculus.forkTable.map(
        ({ classes, common, rests, fork }) =>
          `declare fork ${classes.join(' ')} = (${common},${rests.join()},(${termText(fork, style)}))`,
      ),
    ],
    calculus.reductions.map((rule) => ruleText(rule, 'reduction', style)),
    calculus.answers.map(({ term, outcome, constraints }) =>
      withConstraints(
        `ANSWER ${termText(term, style)}${outcome ? ` ==> ${termText(outcome, style)}` : ''}`,
        constraints,
        style,
      ),
    ),
    calculus.transformations.map((rule) => ruleText(rule, 'transformation', style)),
    [
      ...calculus.unions.map(
        ({ kind, name, members }) =>
          `union ${ruleLabel({ name }, kind)} = ${members.map((member) => ruleLabel({ name: member }, kind)).join(' | ')}`,
      ),
      ...calculus.closures.map((rule) => ruleText(rule, 'closure', style)),
      ...calculus.cost.map((name) => `declare cost SR,${name}`),
      ...calculus.ignored.map((name) => `ignore ${name}`),
      ...calculus.restrictions.map(({ names, uses }) => `restrict ${names.join(' ')} ${uses}`),
    ],
    [...calculus.commands.map(commandText), ...calculus.equations.map((equation) => equationText(equation, style))],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
