// Under the flags i and u, PCRE ignores the case of the characters that a pattern
// spells out, but not of the members of a set such as `\p{L}`. JavaScript ignores
// both. The runtime is asked which characters are cases of each other.

let cased: string | undefined;

/** Every character that has another case. There is none past the second plane. */
function casedCharacters(): string {
  if (cased !== undefined) return cased;
  const hasCase = /\p{Changes_When_Casemapped}/u;
  const found = [];
  for (let code = 0; code < 0x20000; code++) {
    const char = String.fromCodePoint(code);
    if (hasCase.test(char)) found.push(char);
  }
  cased = found.join("");
  return cased;
}

/** The characters that the flags i and u add to the class with this body. */
export function otherCases(body: string): string {
  return casedCharacters()
    .replace(new RegExp(`[${body}]+`, "gu"), "")
    .replace(new RegExp(`[^${body}]+`, "giu"), "");
}
