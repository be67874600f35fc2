// Compares each named set on the characters of Unicode, with and without the flag
// i. Generated subjects would seldom meet the one character that a set gets wrong.

import { Regex } from "../../vo/mod.ts";
import { ask } from "./php.ts";
import { type Tally, unlessRefused } from "./tally.ts";

const words = (text: string) => text.trim().split(/\s+/);

const CATEGORIES = words(`Cc Cf Co Ll Lm Lo Lt Lu Mc Me Mn Nd Nl No Pc Pd Pe Pf
  Pi Po Ps Sc Sk Sm So Zl Zp Zs`);
const SCRIPTS = words("Latin Greek Cyrillic Arabic Han Hiragana");
const POSIX = words(`alnum alpha ascii blank cntrl digit graph lower print punct
  space upper word xdigit`);
const PROPERTIES = [
  ...CATEGORIES,
  ...SCRIPTS,
  ...words(`C L M N P S Z L& Any ASCII White_Space Common Inherited latin
    sc=Greek scx=Common`),
];
const SETS = [
  ...words(String.raw`. \d \D \w \W \s \S \h \H \v \V \R \b. [a-z] [^a-z] [à-ž]
    [α-ω] [^\W\d] [k\d] [\p{L}\p{M}] [^\p{Latin}\p{Common}] [\P{L}s]`),
  ...POSIX.flatMap((name) => [`[[:${name}:]]`, `[[:^${name}:]]`]),
  ...PROPERTIES.flatMap((name) => [`\\p{${name}}`, `\\P{${name}}`]),
];

/** Compares the sets on the characters below `end`. */
export async function compareSets(end: number, tally: Tally): Promise<void> {
  const text = await commonCharacters(end, tally);
  const ascii = text.slice(0, 0x80);
  const cases = SETS.flatMap((set) =>
    ["", "i", "u", "iu"].flatMap((flags) => {
      const pattern = `/${set}/${flags}`;
      const regex = unlessRefused(() => Regex.from(`${pattern}g`));
      tally.count(`sets ${regex ? "compared" : "refused"}`);
      const remove = flags.includes("u") ? text : ascii;
      return regex ? [{ regex, question: { pattern, remove } }] : [];
    })
  );
  const answers = await ask(cases.map(({ question }) => question));
  cases.forEach(({ regex, question: { pattern, remove } }, i) => {
    const { left, error } = answers[i]!;
    if (error) return tally.differ(pattern, "accepted", error);
    const ours = regex.replace(remove, "");
    if (ours === left) return;
    const [onlyOurs, onlyPhp] = [missing(left!, ours), missing(ours, left!)];
    tally.differ(`what ${pattern} alone matches`, hex(onlyOurs), hex(onlyPhp));
  });
}

/**
 * The characters on which the Unicode data of PHP and of this runtime agree, since
 * the two need not have the same version. `Regex` takes no part in finding them.
 */
async function commonCharacters(end: number, tally: Tally): Promise<string> {
  const all = Array.from({ length: end }, (_, code) => code)
    .filter((code) => code < 0xd800 || code > 0xdfff)
    .map((code) => String.fromCodePoint(code)).join("")
    .replace(/\p{Cn}/gu, "");
  const names = [...CATEGORIES, ...SCRIPTS.map((name) => `scx=${name}`)];
  const answers = await ask(
    names.map((name) => ({ pattern: `/\\P{${name}}/u`, remove: all })),
  );
  const moved = names.flatMap((name, i) => {
    const here = all.replace(new RegExp(`\\P{${name}}`, "gu"), "");
    const there = answers[i]!.left!;
    return [...missing(here, there), ...missing(there, here)];
  }).join("");
  const common = missing(all, moved);
  if (common.length < all.length / 4) {
    throw new Error("PHP and this runtime share too little Unicode data");
  }
  tally.count("characters in each set's subject", common.length);
  tally.count("characters whose Unicode data differs", new Set(moved).size);
  return common.join("");
}

/** The characters of `text` that `other` lacks. */
function missing(text: string, other: string): string[] {
  const present = new Set(other);
  return [...text].filter((char) => !present.has(char));
}

function hex(characters: string[]): string[] {
  return characters.slice(0, 12).map((c) => c.codePointAt(0)!.toString(16));
}
