// The escapes and names that stand for one character, or one out of a set.
//
// Under the flag u, PHP also turns on PCRE's Unicode properties, so `\d`, `\w`,
// `\s` and the POSIX classes reach beyond ASCII. In JavaScript `\d` and `\w`
// never do, and `\s` always does.

import { otherCases } from "./cases.ts";
import { readProperty } from "./properties.ts";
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
  if (!scanner.unicode) return meet(scanner, ascii, negated);
  if (isCased) scanner.unsupported(`[:${name}:] under the flags i and u`);
  if (!unicode) scanner.unsupported(`[:${name}:] under the flag u`);
  return meet(scanner, unicode, negated);
}

function meet(scanner: Scanner, body: string, negated: boolean): CharacterSet {
  scanner.sets.add(body);
  return { body, negated };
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
  if (lower === "p") {
    const [body, hasCaret] = readProperty(scanner);
    return meet(scanner, body, negated !== hasCaret);
  }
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
  const written = `\\${found[0]}`;
  const code = parseInt(found[1] ?? found[2]!, hex ? 16 : 8);
  if (code > 0x10ffff || code >= 0xd800 && code <= 0xdfff) {
    scanner.fail(`${written} is not a character`);
  }
  if (scanner.unicode) return code;
  if (code > 0xff || written[1] === "N") {
    scanner.fail(`${written} is a Unicode character. Add the flag u`);
  }
  if (code > 0x7f) {
    scanner.unsupported(`the byte ${written}`, adviceOnBytes(scanner, code));
  }
  return code;
}

/** The flag u alone would make each byte a character of its own. */
function adviceOnBytes(scanner: Scanner, first: number): string {
  const rest = scanner.match(/(?:\\x[89ABab][\dA-Fa-f])*/y)![0]!;
  try {
    const text = decodeURIComponent(
      `%${first.toString(16)}${rest.replaceAll("\\x", "%")}`,
    );
    const code = text.codePointAt(0)!.toString(16).toUpperCase();
    return `Write \\x{${code}} for the bytes of that character, and add the flag u`;
  } catch {
    return "Add the flag u and write characters in place of bytes: \\x{E9} is é, and [^\\x00-\\x7F] is any beyond ASCII";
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
  const others = scanner.spellsCases && hasCase && !inClass && otherCases(char);
  if (others) return `[${char}${others}]`;
  const syntax = inClass ? "\\]^-" : "\\^$.*+?()[]{}|";
  return syntax.includes(char) ? `\\${char}` : char;
}

/** The JavaScript source for a set. */
export function setSource({ body, negated }: CharacterSet): string {
  if (/^\\[dw]$/.test(body)) return negated ? body.toUpperCase() : body;
  // Under the flag i, a `\P{…}` would gain the other case of its members.
  if (!negated && /^\\p\{[^}]+\}$/.test(body)) return body;
  return `[${negated ? "^" : ""}${body}]`;
}
