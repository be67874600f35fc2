// A replacement such as `$2, ${first}`: how it is read, and how it is filled in.

import { show } from "../../core/_checks/show.ts";
import type { Captures } from "./_captures.ts";

/** Fixed text, the number of a group, or a function that picks text round a match. */
type Part = string | number | ((found: RegExpExecArray) => string);

const SYNTAX = /(\$(?:[$&`']|\d\d?|\{[^}]*\}|<[^>]*>)|\\\d)/;

/** @internal */
export class Template {
  readonly #parts: Part[];

  /** A reference to a group that the pattern lacks is refused, even if nothing matches. */
  constructor(readonly text: string, captures: Captures) {
    // Splitting on a group leaves text at the even places, and syntax at the odd.
    this.#parts = text.split(SYNTAX)
      .flatMap((piece, i) => i % 2 === 0 ? piece : this.#read(piece, captures))
      .filter((part) => part !== "");
  }

  /** The text that takes the place of a match. */
  fill(found: RegExpExecArray): string {
    let result = "";
    for (const part of this.#parts) {
      if (typeof part === "string") result += part;
      else if (typeof part === "number") result += found[part] ?? "";
      else result += part(found);
    }
    return result;
  }

  #read(piece: string, { count, named }: Captures): Part | Part[] {
    if (piece === "$$") return "$";
    if (piece === "$&") return 0;
    if (piece === "$`") return textBefore;
    if (piece === "$'") return textAfter;
    const name = /^\$[{<]/.test(piece) ? piece.slice(2, -1) : piece.slice(1);
    const isGroupNumber = /^\d+$/.test(name) && Number(name) <= count;
    if (piece.startsWith("\\")) {
      if (!isGroupNumber) return piece;
      throw this.#refusal(
        `${piece} is a group to PCRE and text to JavaScript. Write $${name}, or pass a function`,
      );
    }
    if (isGroupNumber) return Number(name);
    // Of several groups with one name, at most one takes part in a match.
    const groups = named.filter((group) => group.name === name);
    if (groups.length > 0) return groups.map((group) => group.number);
    throw this.#refusal(
      `the pattern has no group ${piece}. Write $$ for a dollar sign, and \${1}0 for a digit after a group`,
    );
  }

  #refusal(reason: string): SyntaxError {
    return new SyntaxError(
      `Cannot read the replacement ${show(this.text)}: ${reason}`,
    );
  }
}

function textBefore({ input, index }: RegExpExecArray): string {
  return input.slice(0, index);
}

function textAfter(found: RegExpExecArray): string {
  return found.input.slice(found.index + found[0].length);
}
