import type { Scanner } from "./scanner.ts";

/** PCRE's own limit on a quantifier, and on the length of a lookbehind. */
export const MAX_COUNT = 65_535;

/** A translated piece of a pattern. */
export interface Piece {
  source: string;
  /** Whether it can match without consuming anything. */
  canBeEmpty: boolean;
  /** How many characters it consumes, or `NaN` if that can vary. */
  length: number;
  /**
   * A character always consumes exactly one, an assertion never consumes, and a
   * choice is a group with alternatives.
   */
  kind?: "character" | "assertion" | "choice";
}

/** How often a piece is repeated. */
export interface Bounds {
  source: string;
  min: number;
  max: number;
}

type Counts = Pick<Bounds, "min" | "max">;

const SHORTHANDS: Record<string, Counts> = {
  "*": { min: 0, max: Infinity },
  "+": { min: 1, max: Infinity },
  "?": { min: 0, max: 1 },
};

/** Reads a quantifier, without the `?` or `+` that can follow it. */
export function readBounds(scanner: Scanner): Bounds | undefined {
  const found = scanner.match(/[*+?]|\{(\d+)(,?)(\d*)\}/y);
  if (!found) {
    const loose = scanner.match(/\{ *(?:\d+ *(?:, *(?:\d+ *)?)?|, *\d+ *)\}/y);
    return loose && scanner.fail(
      `${
        loose[0]
      } is text or a quantifier, depending on the version of PCRE. Write {min,max}, or escape the brace`,
    );
  }
  const [source, least, comma, most] = found as [string, ...string[]];
  const { min, max } = SHORTHANDS[source] ?? counted(least!, comma!, most!);
  if ((most ? max : min) > MAX_COUNT) {
    scanner.fail(`${source} counts past ${MAX_COUNT}`);
  }
  if (min > max) scanner.fail(`the numbers in ${source} are out of order`);
  return { source, min, max };
}

/** The bounds of `{2}`, `{2,}` or `{2,5}`. */
function counted(least: string, comma: string, most: string): Counts {
  const min = Number(least);
  if (!comma) return { min, max: min };
  return { min, max: most ? Number(most) : Infinity };
}

/** Translates a repeated piece. */
export function repeat(
  scanner: Scanner,
  piece: Piece,
  { source: bounds, min, max }: Bounds,
  manner: "greedy" | "lazy" | "possessive",
): Piece {
  const { source, kind } = piece;
  const canBeEmpty = piece.canBeEmpty || min === 0;
  const length = min === max ? piece.length * min : NaN;
  if (kind === "assertion") scanner.unsupported("a repeated assertion");
  if (kind === "choice" && max === 0) {
    // It takes the `^` of `(a|^){0}b` for an anchor of the whole pattern.
    scanner.fail(`PCRE can misread alternatives under ${bounds}. Remove them`);
  }

  if (manner === "possessive") {
    if (kind !== "character") {
      scanner.unsupported(`a possessive quantifier (${bounds}+) on a group`);
    }
    // Giving nothing back is stopping only at the limit, or where no more fit.
    const exhausted = `${source}${bounds}(?!${source})`;
    return {
      source: max === Infinity
        ? exhausted
        : `(?:${source}{${max}}|(?!${source}{${max}})${exhausted})`,
      canBeEmpty,
      length,
    };
  }
  // PCRE accepts a round that consumes nothing. JavaScript backtracks out of it.
  if (piece.canBeEmpty && min < max) {
    if (max > 1) {
      scanner.unsupported(
        "a repeated group that can match nothing",
        "Make each round consume something: (a+)* for (a*)*",
      );
    }
    const choice = manner === "lazy" ? `|${source}` : `${source}|`;
    return { source: `(?:${choice})`, canBeEmpty, length };
  }
  return {
    source: source + bounds + (manner === "lazy" ? "?" : ""),
    canBeEmpty,
    length,
  };
}
