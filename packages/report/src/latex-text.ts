/** Turns any text into LaTeX that prints it. Nothing that a user wrote can become a command. */

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );

const SYMBOLS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(GREEK.map((name, i) => [String.fromCharCode(0x3b1 + i), name === 'o' ? 'o' : `\\${name}`])),
  Γ: '\\Gamma',
  Δ: '\\Delta',
  Θ: '\\Theta',
  Λ: '\\Lambda',
  Ξ: '\\Xi',
  Π: '\\Pi',
  Σ: '\\Sigma',
  Φ: '\\Phi',
  Ψ: '\\Psi',
  Ω: '\\Omega',
  '→': '\\to',
  '←': '\\gets',
  '≠': '\\neq',
  '≤': '\\leq',
  '≥': '\\geq',
  '∈': '\\in',
  '∅': '\\emptyset',
  '…': '\\ldots',
  '·': '\\cdot',
  '×': '\\times',
  '−': '-',
};

/** The Latin-1 letters, all of which pdflatex knows with the T1 encoding. */
const ACCENTED = /[À-ÖØ-öø-ÿ]/;

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0)!;
  if (/\s/.test(character)) return ' ';
  if (ACCENTED.test(character)) return character;
  if (Object.hasOwn(SYMBOLS, character)) return `\\ensuremath{${SYMBOLS[character]}}`;
  if ('#$%&_'.includes(character)) return `\\${character}`;
  // The braces keep these out of ligatures, and a bracket from being read as an optional argument.
  if ('-<>[]`'.includes(character)) return `{${character}}`;
  if (code > 32 && code < 127) return `\\symbol{${code}}`;
  return `{[}U+${code.toString(16).toUpperCase().padStart(4, '0')}{]}`;
}

/** For text mode. A character that pdflatex lacks is printed as its code point. */
export const latexText = (text: string): string => text.replace(/[^A-Za-z0-9 .,:;!?()'*+/=@|]/gu, escapeCharacter);

const TOKENS: Readonly<Record<string, string>> = {
  '[.]': '[\\cdot]',
  '/=': '\\neq ',
  '{}': '\\emptyset ',
  '==>': '\\Longrightarrow ',
  '\\': '\\lambda ',
  '=': '{=}',
  ';': ';\\allowbreak ',
  ',': ',\\allowbreak ',
  ' ': '\\;\\allowbreak ',
  letrec: '\\mathbf{letrec}',
  in: '\\mathbf{in}',
  // The best place to break a line, but not so good that a rule which fits is broken.
  where: '\\penalty-9\\mathbf{where}',
};

function mathName(name: string): string {
  const meta = /^([A-Z][A-Za-z]*)(\d*)('*)$/.exec(name);
  if (!meta) return `\\textsf{${latexText(name)}}`;
  return `{\\mathit{${meta[1]}}${meta[3]}${meta[2] && `_{${meta[2]}}`}}`;
}

/** An expression or constraints in input syntax, as a formula for math mode that may break across lines. */
export const latexMath = (text: string): string =>
  text
    .replace(/\s*(\/=|==>)\s*/g, '$1')
    .replace(/\s+/g, ' ')
    .replace(/\[\.\]|\/=|\{\}|==>|(\^?)(\p{L}[\p{L}\p{N}_'-]*)|./gu, (token, raised?: string, name?: string) => {
      if (Object.hasOwn(TOKENS, token)) return TOKENS[token];
      if (name) return raised ? `{}^{${mathName(name)}}` : mathName(name);
      return '()[].'.includes(token) ? token : `\\text{${latexText(token)}}`;
    });
