// What a `Regex` remembers of the PCRE text that it was made from.
//
// A translation such as `[^\n]` for `.` is right for one set of flags only, so new
// flags need the text again. A `Regex` is nothing but its `source` and `flags`, in
// JSON too. So the text goes at the end of the source, in a group that is repeated
// zero times and never matches: `a[^\n]b(?:PCRE=a\.b=){0}`. Users store this form.
//
// Text that every flag leaves alone, such as `a+`, gets no such note, and is the
// same value as the `RegExp` that it looks like.

import { escapeText, unescapeText } from "../_escape.ts";
import type { Expression, Program } from "../_search.ts";
import { otherCases } from "./cases.ts";
import { splitDelimited } from "./delimiters.ts";
import type { PcrePattern } from "./scanner.ts";
import { translate, type Translation } from "./translate.ts";

const NOTE = /\(\?:PCRE=([^=]*)=([DUnx]*)\)\{0\}$/;

/** Between them, these bring out every way in which a flag changes a translation. */
const TRIAL_FLAGS = ["", "imsu", "i", "msu"];

/** A pattern, and those of its flags that JavaScript has no letter for. */
interface Origin {
  pattern: string;
  fixedFlags: string;
}

/** The fields of the `Regex` for delimited text such as `#a+#gi`. */
export function readDelimited(text: string): Expression {
  const [pattern, flags] = splitDelimited(text);
  const origin = {
    // `/a\/b/` and `#a/b#` are one pattern.
    pattern: /\\[Qc]/.test(pattern)
      ? pattern
      : pattern.replace(/\\[^]/g, (pair) => pair === "\\/" ? "/" : pair),
    fixedFlags: [..."DUnx"].filter((flag) => flags.includes(flag)).join(""),
  };
  return noted(origin, translate({ pattern: origin.pattern, flags, text }));
}

/** The fields for the text behind `expression` under other flags, if it has a note. */
export function reread(
  expression: Expression,
  flags: string,
): Expression | undefined {
  const origin = recall(expression)?.origin;
  if (!origin) return undefined;
  const checked = new RegExp("", flags).flags;
  return noted(origin, translate(patternOf(origin, checked)));
}

/** What to run for the fields of a `Regex`. */
export function programFor(expression: Expression): Program {
  const recalled = recall(expression);
  if (!recalled) return expression;
  const { origin, translation } = recalled;
  const { source, sets, hasReference } = translation;
  // PCRE has no flag v, and Node.js 20 misreads `[^]+` under it.
  const flags = translation.flags.replace("v", "u");
  const misread = flags.includes("i") && flags.includes("u")
    ? [...sets].map(otherCases).join("")
    : "";
  if (!misread) return { source, flags };
  // A backreference cannot ignore case without the flag.
  if (hasReference) return { source, flags, misread };
  return translate({ ...patternOf(origin, flags), spellsCases: true });
}

/** The text in the note, unless there is none or the source is not its translation. */
function recall(
  { source, flags }: Expression,
): { origin: Origin; translation: Translation } | undefined {
  const note = NOTE.exec(source);
  if (!note) return undefined;
  const origin = { pattern: unescapeText(note[1]!), fixedFlags: note[2]! };
  const translation = attempt(origin, flags);
  if (translation?.flags !== flags) return undefined;
  const expected = new RegExp(translation.source + note[0], flags);
  return expected.source === source ? { origin, translation } : undefined;
}

function noted(origin: Origin, translation: Translation): Expression {
  const { source, flags, sets } = translation;
  const isNeutral = !sets.size && TRIAL_FLAGS.every((flags) => {
    const other = attempt(origin, flags);
    return other?.source === source && other.flags === flags;
  });
  if (isNeutral) return { source, flags };
  const note = `(?:PCRE=${escapeText(origin.pattern)}=${origin.fixedFlags}){0}`;
  return { source: source + note, flags };
}

function attempt(origin: Origin, flags: string): Translation | undefined {
  try {
    return translate(patternOf(origin, flags));
  } catch {
    return undefined;
  }
}

/** A pattern, to be read under JavaScript's `flags`. */
function patternOf(
  { pattern, fixedFlags }: Origin,
  flags: string,
): PcrePattern {
  flags = flags.replace("y", "A") + fixedFlags;
  return { pattern, flags, text: `/${pattern}/${flags}` };
}
