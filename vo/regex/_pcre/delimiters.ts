import { show } from "../../../core/_checks/show.ts";
import { refusal } from "./scanner.ts";

/** PHP takes these as delimiters too, and so reads `[0-9]` as the pattern `0-9`. */
const MISLEADING = "[(<";

/** Splits text such as `#a+#gi` into its pattern and its flags, and checks those. */
export function splitDelimited(text: string): [pattern: string, flags: string] {
  const trimmed = text.replace(/^[\t-\r ]+/, "");
  const open = trimmed.charAt(0);
  if (!/[!-~]/.test(open) || /[\w\\]/.test(open)) {
    throw refusal(text, "expected delimiters around it, as in /a+/ or #a+#i");
  }
  if (MISLEADING.includes(open)) {
    throw refusal(
      text,
      `${open} could be a delimiter or a part of the pattern. Put the pattern between / or #, as in /[0-9]/, or pass a RegExp`,
    );
  }
  const close = open === "{" ? "}" : open;
  for (let at = 1, depth = 1; at < trimmed.length; at++) {
    const char = trimmed[at];
    if (char === "\\") at++;
    else if (char === close) depth--;
    else if (char === open) depth++;
    if (depth) continue;
    const flags = trimmed.slice(at + 1).replace(/[\n\r ]/g, "");
    for (const flag of flags) {
      if (!"gimnsuxADSUX".includes(flag)) {
        throw refusal(
          text,
          flags.includes(close) ? endsEarly(close) : flagFault(flag),
        );
      }
    }
    return [trimmed.slice(1, at), flags];
  }
  throw refusal(text, `the closing ${close} is missing`);
}

function endsEarly(delimiter: string): string {
  return `it ends at the first ${delimiter}. Escape those inside it, or choose another delimiter`;
}

function flagFault(flag: string): string {
  const meaning = {
    J: "duplicate group names",
    e: "evaluated replacement",
    r: "restricted case folding",
  }[flag];
  if (meaning) {
    return `JavaScript has no equivalent of the flag ${flag} (${meaning})`;
  }
  return "dvy".includes(flag)
    ? `${flag} is a flag of JavaScript, and text is read as PCRE. Pass a RegExp`
    : `${show(flag)} is not a flag`;
}
