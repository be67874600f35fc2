// The escapes and names that stand for one character, or one out of a set.
//
// Under the flag u, PHP also turns on PCRE's Unicode properties, so `\d`, `\w`,
// `\s` and the POSIX classes reach beyond ASCII. In JavaScript `\d` and `\w`
// never do, and `\s` always does.

import type { Scanner } from "./scanner.ts";

/** A set of characters, as the inside of a JavaScript class. */
export interface CharacterSet {
  body: string;
  negated: boolean;
}

const HORIZONTAL =
  "\\t \\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000";

/** Per name, the set without the flag u and, if it can be written, with it. */
const SETS: Record<string, [ascii: string, unicode?: string]> = {
  alnum: ["0-9A-Za-z", "\\p{L}\\p{N}"],
  alpha: ["A-Za-z", "\\p{L}"],
  ascii: ["\\x00-\\x7f", "\\x00-\\x7f"],
  blank: ["\\t ", HORIZONTAL],
  cntrl: ["\\x00-\\x1f\\x7f", "\\p{Cc}"],
  digit: ["\\d", "\\p{Nd}"],
  graph: ["!-~"],
  lower: ["a-z", "\\p{Ll}"],
  print: [" -~"],
  punct: ["!-\\/:-@\\[-`{-~", "\\p{P}$+<=>\\^`|~"],
  space: ["\\t-\\r ", "\\t-\\r\\x85\\u180e\\p{Z}"],
  upper: ["A-Z", "\\p{Lu}"],
  word: ["\\w", "\\p{L}\\p{N}_"],
  xdigit: ["0-9A-Fa-f", "0-9A-Fa-f"],
};

const SHORTHANDS: Record<string, string> = {
  d: "digit",
  h: "blank",
  s: "space",
  w: "word",
};

const CONTROLS: Record<string, number> = {
  a: 7,
  e: 27,
  f: 12,
  n: 10,
  r: 13,
  t: 9,
};

const UNSUPPORTED: Record<string, [construct: string, advice?: string]> = {
  C: ["\\C (one byte)"],
  G: ["\\G (the start index)", "Use the flag A"],
  K: ["\\K (a reset of the match's start)", "Use a lookbehind or a group"],
  X: ["\\X (a grapheme cluster)", "Use Intl.Segmenter"],
};

/** The characters that end a line, as the inside of a class. */
export function verticalSpace({ unicode }: Scanner): string {
  return unicode ? "\\n-\\r\\x85\\u2028\\u2029" : "\\n-\\r";
}

/** The set that a POSIX class names. */
export function namedSet(
  scanner: Scanner,
  name: string,
  negated: boolean,
): CharacterSet {
  if (!Object.hasOwn(SETS, name)) scanner.fail(`[:${name}:] is not a class`);
  const isCased = scanner.caseless && (name === "lower" || name === "upper");
  const [ascii, unicode] = SETS[name]!;
  if (!scanner.unicode) return { body: ascii, negated };
  if (isCased) scanner.unsupported(`[:${name}:] under the flags i and u`);
  if (!unicode) scanner.unsupported(`[:${name}:] under the flag u`);
  return { body: unicode, negated };
}

/** Reads what follows a backslash: a set, or the code of one character. */
export function readEscape(scanner: Scanner): CharacterSet | number {
  const numeric = readNumeric(scanner);
  if (numeric !== undefined) return numeric;
  const control = scanner.match(/c([ -~])/y);
  if (control) return control[1]!.toUpperCase().charCodeAt(0) ^ 64;

  const code = scanner.next();
  const letter = String.fromCodePoint(code);
  if (!/[A-Za-z]/.test(letter)) return code;
  const lower = letter.toLowerCase();
  const negated = letter !== lower;
  if (lower === "p") return readProperty(scanner, negated);
  if (lower === "v") return { body: verticalSpace(scanner), negated };
  if (SHORTHANDS[lower]) return namedSet(scanner, SHORTHANDS[lower], negated);
  if (UNSUPPORTED[letter]) scanner.unsupported(...UNSUPPORTED[letter]);
  if (letter === "u") scanner.fail("PCRE has no \\u. Write \\x{…}");
  return CONTROLS[letter] ?? scanner.fail(`\\${letter} is not valid here`);
}

function readNumeric(scanner: Scanner): number | undefined {
  const hex = scanner.match(
    /(?:x\{|N\{U\+)([\dA-Fa-f]+)\}|x([\dA-Fa-f]{1,2})/y,
  );
  const found = hex ?? scanner.match(/o\{([0-7]+)\}|([0-7]{1,3})/y);
  if (!found) return undefined;
  const code = parseInt(found[1] ?? found[2]!, hex ? 16 : 8);
  if (code > 0x7f && !scanner.unicode) {
    scanner.unsupported(`the byte \\${found[0]}`, "Add the flag u");
  }
  if (code > 0x10ffff || code >= 0xd800 && code <= 0xdfff) {
    scanner.fail(`\\${found[0]} is not a character`);
  }
  return code;
}

function readProperty(scanner: Scanner, negated: boolean): CharacterSet {
  const found = scanner.match(/\{(\^?)([\w&=:]+)\}|([A-Za-z])/y) ??
    scanner.fail("\\p lacks the name of a property");
  const written = found[2] ?? found[3]!;
  if (!scanner.unicode) {
    scanner.unsupported(`\\p{${written}} on bytes`, "Add the flag u");
  }
  // PCRE does not fold the case of a property, and JavaScript does.
  if (scanner.caseless && /(^|[=:])(L[ult]$|Upper|Lower|Title)/.test(written)) {
    scanner.unsupported(`\\p{${written}} under the flag i`);
  }
  const name = written.replace("L&", "LC").replace(":", "=");
  // To PCRE, a bare script name includes what the script shares with others.
  const body = [`\\p{${name}}`, `\\p{scx=${name}}`].find(compiles) ??
    scanner.unsupported(`the property \\p{${written}}`);
  return { body, negated: negated !== Boolean(found[1]) };
}

function compiles(source: string): boolean {
  try {
    return Boolean(new RegExp(source, "u"));
  } catch {
    return false;
  }
}

/** The JavaScript source for one character, inside a class or outside. */
export function literal(
  scanner: Scanner,
  code: number,
  inClass = false,
): string {
  const char = String.fromCodePoint(code);
  const hasCase = char.toLowerCase() !== char.toUpperCase();
  if (code > 0x7f && hasCase && scanner.caseless && !scanner.unicode) {
    scanner.unsupported(`the flag i on the bytes of ${char}`, "Add the flag u");
  }
  if (code < 0x20 || code === 0x7f) {
    const letter = "tnvfr"[code - 9];
    return `\\${letter ?? `x${code.toString(16).padStart(2, "0")}`}`;
  }
  const syntax = inClass ? "\\]^-" : "\\^$.*+?()[]{}|";
  return syntax.includes(char) ? `\\${char}` : char;
}

/** The JavaScript source for a set. */
export function setSource({ body, negated }: CharacterSet): string {
  if (!/^\\(?:[dw]|p\{[^}]+\})$/.test(body)) {
    return `[${negated ? "^" : ""}${body}]`;
  }
  return negated ? `\\${body[1]!.toUpperCase()}${body.slice(2)}` : body;
}
