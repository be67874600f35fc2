import { otherCases } from "./cases.ts";
import {
  type CharacterSet,
  literal,
  namedSet,
  readEscape,
  setSource,
} from "./characters.ts";
import type { Scanner } from "./scanner.ts";

const BACKSPACE = 0x08;

/** Translates the rest of a class, after its `[`. */
export function readClass(scanner: Scanner): string {
  if (scanner.match(/([:.=])[^\]]*\1\]/y)) {
    scanner.fail("a POSIX class belongs inside a class, as in [[:alpha:]]");
  }
  scanner.skipQuoteMarks();
  const negated = scanner.eat("^");
  let body = "";
  const spell = (members: string) => {
    body += members + (scanner.spellsCases ? otherCases(members) : "");
  };
  // JavaScript cannot nest a negated set in a class, so each is an alternative.
  const others: string[] = [];
  // A `]` that comes first is a member. JavaScript reads `[]` as an empty class.
  do {
    const member = readMember(scanner);
    if (eatRangeDash(scanner, member)) {
      spell(range(scanner, member, readMember(scanner)));
    } else if (typeof member === "number") {
      spell(literal(scanner, member, true));
    } else if (!member.negated) {
      body += member.body;
    } else {
      const source = setSource(member);
      if (/^\\[DW]$/.test(source)) body += source;
      else others.push(source);
    }
  } while (!scanner.eat("]"));
  // Under JavaScript's flag v, `&&` is an intersection.
  body = body.replaceAll("&&", "&\\x26");

  if (!others.length) return `[${negated ? "^" : ""}${body}]`;
  const union = (body ? [`[${body}]`, ...others] : others).join("|");
  // A lookahead, so that overlapping alternatives add no ways to backtrack.
  return `(?:(?${negated ? "!" : "="}${union})[^])`;
}

function readMember(scanner: Scanner): CharacterSet | number {
  scanner.skipQuoteMarks();
  if (scanner.done) scanner.fail("a [ is never closed");
  const posix = scanner.match(/\[([:.=])(\^?)([^\]]*)\1\]/y);
  if (posix && (posix[1] !== ":" || /[<>]/.test(posix[3]!))) {
    scanner.unsupported(`the POSIX element ${posix[0]}`);
  }
  const member = posix
    ? namedSet(scanner, posix[3]!, posix[2] === "^")
    : readCharacterOrEscape(scanner);
  scanner.skipQuoteMarks();
  return member;
}

function readCharacterOrEscape(scanner: Scanner): CharacterSet | number {
  if (scanner.eat("\\b")) return BACKSPACE;
  return scanner.eat("\\") ? readEscape(scanner) : scanner.next();
}

/** Steps over a `-`, unless it is the last member of the class. */
function eatRangeDash(scanner: Scanner, from: CharacterSet | number): boolean {
  // After a set, PCRE does not look past quote marks for the end.
  if (typeof from !== "number") return Boolean(scanner.match(/-(?!\])/y));
  return Boolean(scanner.match(/-(?!(?:\\E|\\Q\\E)*\])/y));
}

function range(
  scanner: Scanner,
  from: CharacterSet | number,
  to: CharacterSet | number,
): string {
  if (typeof from !== "number" || typeof to !== "number" || from > to) {
    scanner.fail("a range must run from one character up to another");
  }
  return `${literal(scanner, from, true)}-${literal(scanner, to, true)}`;
}
