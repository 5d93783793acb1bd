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
  '≲': '\\lesssim',
  '≤': '\\leq',
  '≥': '\\geq',
  '∈': '\\in',
  '∅': '\\emptyset',
  '…': '\\ldots',
  '·': '\\cdot',
  '×': '\\times',
  '−': '-',
};

/** The Latin letters that pdflatex knows with the T1 encoding. */
const ACCENTED = /[À-ÖØ-öø-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț]/;

/** The Cyrillic letters that it knows with the T2A encoding. */
const CYRILLIC = /[ЁЂЄ-ЋЎ-яёђє-ћўџҐґ]/;

/** The command that `latexText` puts around a Cyrillic letter. A document that has one must load T2A and define it. */
export const CYRILLIC_COMMAND = '\\lrsxcyrillic';

/** The command for each combining accent. */
const ACCENTS: Readonly<Record<string, string>> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '\u0304': '=',
  '\u0306': 'u',
  '\u0307': '.',
  '\u0308': '"',
  '\u030a': 'r',
  '\u030b': 'H',
  '\u030c': 'v',
  '\u0323': 'd',
  '\u0327': 'c',
  '\u0331': 'b',
};

/** Greek capitals that LaTeX writes as the Latin letters of the same shape. */
const [GREEK_CAPITALS, LATIN_CAPITALS] = ['ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ', 'ABEZHIKMNOPTYX'];

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0)!;
  if (/\s/.test(character)) return ' ';
  if (ACCENTED.test(character)) return character;
  if (CYRILLIC.test(character)) return `${CYRILLIC_COMMAND}{${character}}`;
  if (GREEK_CAPITALS.includes(character)) return LATIN_CAPITALS[GREEK_CAPITALS.indexOf(character)];
  const parts = character.normalize('NFD');
  const accent = parts.length > 1 && /\p{L}/u.test(character) ? ACCENTS[parts.slice(-1)] : undefined;
  if (accent) return `\\${accent}{${latexText(parts.slice(0, -1))}}`;
  if (Object.hasOwn(SYMBOLS, character)) return `\\ensuremath{${SYMBOLS[character]}}`;
  if ('#$%&_'.includes(character)) return `\\${character}`;
  // The braces keep these out of ligatures, and a bracket from being read as an optional argument.
  if ('-<>[]`'.includes(character)) return `{${character}}`;
  if (code > 32 && code < 127) return `\\symbol{${code}}`;
  return `{[}U+${code.toString(16).toUpperCase().padStart(4, '0')}{]}`;
}

/** For text mode. A character that pdflatex lacks is printed as its code point. */
export const latexText = (text: string): string =>
  text.normalize().replace(/[^A-Za-z0-9 .,:;!?()'*+/=@|]/gu, escapeCharacter);

const TOKENS: Readonly<Record<string, string>> = {
  '[.]': '[\\cdot]',
  '/=': '\\neq ',
  '{}': '\\emptyset ',
  '==>': '\\Longrightarrow ',
  '≲': '\\;\\lesssim\\penalty-9\\;',
  '::=': '\\mathrel{::=}',
  ':=': '{:=}',
  '<=': '{\\leq}',
  '>=': '{\\geq}',
  '...': '\\ldots ',
  '\\': '\\lambda ',
  '=': '{=}',
  ';': ';\\allowbreak ',
  ',': ',\\allowbreak ',
  ' ': '\\;\\allowbreak ',
  letrec: '\\mathbf{letrec}',
  ANSWER: '\\textsc{answer}',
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
    .replace(/\s*(\/=|==>|≲|::=)\s*/g, '$1')
    .replace(/\s+/g, ' ')
    .replace(
      /\[\.\]|\/=|\{\}|==>|::?=|[<>]=|\.\.\.|(\^?)(\p{L}[\p{L}\p{N}_'-]*)|./gu,
      (token, raised?: string, name?: string) => {
        if (Object.hasOwn(TOKENS, token)) return TOKENS[token];
        if (name) return raised ? `{}^{${mathName(name)}}` : mathName(name);
        return '()[].'.includes(token) ? token : `\\text{${latexText(token)}}`;
      },
    );
