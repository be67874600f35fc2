// The Unicode properties of `\p{…}`. PCRE ignores case, spaces, `-` and `_` in
// their names. JavaScript wants one spelling, and knows names that PCRE does not.

import type { Scanner } from "./scanner.ts";

/** The properties that only JavaScript has. */
const NOT_IN_PCRE = /^(?:assigned|changeswhennfkccasefolded|cwkcf)$/;

/** Reads the name after a `\p`. Returns the inside of a class, and whether it has `^`. */
export function readProperty(
  scanner: Scanner,
): [body: string, negated: boolean] {
  const found = scanner.match(/\{(\^?)([\w&=: -]+)\}|([A-Za-z])/y) ??
    scanner.fail("\\p lacks the name of a property");
  const name = found[2] ?? found[3]!;
  const written = `\\p{${name}}`;
  if (!scanner.unicode) {
    scanner.unsupported(`${written} on bytes`, "Add the flag u");
  }
  const body = bodyOf(scanner, name) ?? scanner.unsupported(
    `the property ${written}`,
    "If Unicode has it, spell it as Unicode does, as in \\p{Old_Italic} or \\p{ASCII_Hex_Digit}",
  );
  if (/^\\p\{Bidi_M/.test(body)) {
    scanner.unsupported(`${written}, which is a smaller set in PCRE`);
  }
  if (scanner.caseless && /^\\p\{(?:L[ult]\}|Upper|Lower)/.test(body)) {
    scanner.unsupported(
      `${written} under the flag i`,
      "Drop the flag, or write \\p{L&} for a letter of any case",
    );
  }
  return [body, Boolean(found[1])];
}

function bodyOf(scanner: Scanner, name: string): string | undefined {
  const loose = name.replace(/[ _-]/g, "").toLowerCase();
  const [, type, value] = /^(?:(\w+)[=:])?(.*)/.exec(loose)!;
  const names = spellings(name.replace(/^.*?[=:]/, ""));
  const known = (prefix: string) =>
    names.find((name) => compiles(`\\p{${prefix}${name}}`));

  if (!type) {
    if (value === "l&" || value === "lc") return "\\p{LC}";
    const category = known("gc=");
    if (category && category.length <= 2) return `\\p{${category}}`;
    if (category || NOT_IN_PCRE.test(loose)) {
      scanner.fail(
        `PCRE has no property \\p{${name}}. Write a category by its short name, such as \\p{L} or \\p{Nd}`,
      );
    }
    const property = known("");
    if (property) return `\\p{${property}}`;
  } else if (!/^(?:scx?|script(?:extensions)?)$/.test(type)) return undefined;

  const script = known("sc=");
  if (!script) return undefined;
  // Unless told otherwise, PCRE takes a script's own characters and those that it
  // shares. JavaScript's `scx` leaves the shared ones out of Common and Inherited.
  return `\\p{sc=${script}}` +
    (type === "sc" || type === "script" ? "" : `\\p{scx=${script}}`);
}

/** The likely spellings of a name in JavaScript. */
function spellings(name: string): string[] {
  const words = name.split(/[ _-]+|(?<=[a-z])(?=[A-Z])/).filter(Boolean);
  const titled = words.map((word) =>
    word[0]!.toUpperCase() + word.slice(1).toLowerCase()
  );
  return [titled.join("_"), name, name.toUpperCase()];
}

function compiles(source: string): boolean {
  try {
    return Boolean(new RegExp(source, "u"));
  } catch {
    return false;
  }
}
