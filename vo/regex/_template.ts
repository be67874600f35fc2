import { show } from "../../core/_checks/show.ts";
import type { RegexMatch } from "./regex_result.ts";

/** Gives the text that takes the place of a match in `text`. */
export type Replacer = (match: RegexMatch, text: string) => string;

/**
 * Reads a replacement such as `$2, ${first}`, for a pattern. A reference to a
 * group that the pattern lacks is refused, even if nothing will match.
 */
export function readTemplate(template: string, pattern: RegExp): Replacer {
  // Splitting on a group leaves text at the even places, and syntax at the odd.
  const pieces = template.split(/(\$(?:[$&`']|\d\d?|\{[^}]*\}|<[^>]*>)|\\\d)/);
  if (pieces.length === 1) return () => template;
  // The empty alternative matches at once, and the result has every group.
  const sample = new RegExp(`|${pattern.source}`, pattern.flags).exec("")!;
  const refusal = (reason: string) =>
    new SyntaxError(`Cannot read the replacement ${show(template)}: ${reason}`);

  const parts = pieces.map((piece, i): Replacer => {
    if (i % 2 === 0) return () => piece;
    if (piece === "$$") return () => "$";
    if (piece === "$&") return (match) => match.text;
    if (piece === "$`") return (match, text) => text.slice(0, match.start);
    if (piece === "$'") return (match, text) => text.slice(match.end);
    const name = /^\$[{<]/.test(piece) ? piece.slice(2, -1) : piece.slice(1);
    const number = /^\d+$/.test(name) ? Number(name) : NaN;
    if (piece[0] === "\\") {
      if (number >= sample.length) return () => piece;
      throw refusal(
        `${piece} is a group to PCRE and text to JavaScript. Write $${name}, or pass a function`,
      );
    }
    if (number < sample.length) return (m) => m.groups[number]?.text ?? "";
    if (name in (sample.groups ?? Object.create(null))) {
      return (match) => match.named[name]?.text ?? "";
    }
    throw refusal(
      `the pattern has no group ${piece}. Write $$ for a dollar sign, and \${1}0 for a digit after a group`,
    );
  });
  return (match, text) => parts.map((part) => part(match, text)).join("");
}
