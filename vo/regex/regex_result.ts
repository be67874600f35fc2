/** A stretch of the text that was searched. Offsets count UTF-16 code units. */
export interface RegexCapture {
  /** What the stretch holds. */
  readonly text: string;
  /** Where it starts. */
  readonly start: number;
  /** Where it ends: the offset after its last unit. */
  readonly end: number;
}

/** One match of a {@linkcode Regex}. */
export interface RegexMatch extends RegexCapture {
  /** Tells a match from a miss. */
  readonly matched: true;
  /**
   * The captures by number, with the whole match at 0. A group that took no part
   * is `undefined`, which is not the same as one that matched nothing.
   */
  readonly groups: readonly (RegexCapture | undefined)[];
  /** The captures of the named groups. */
  readonly named: Readonly<Record<string, RegexCapture | undefined>>;
}

/** Why a {@linkcode Regex} found nothing. */
export interface RegexMiss {
  /** Tells a miss from a match. */
  readonly matched: false;
  /**
   * - `"no-match"`: the text has no match from the start index on.
   * - `"not-at-start"`: the pattern is sticky, and does not match right there.
   * - `"bad-start"`: the start index is past the end, or inside a character.
   * - `"engine-limit"`: the engine ran out of room to backtrack, so the text may
   *   have a match after all.
   */
  readonly reason: "no-match" | "not-at-start" | "bad-start" | "engine-limit";
  /** The reason as a sentence. */
  readonly message: string;
}

/** Every match of a {@linkcode Regex}, or no matches and the reason. */
export type RegexMatches =
  & ({ readonly matched: true } | RegexMiss)
  & { readonly matches: readonly RegexMatch[] };

/** Options for a search with a {@linkcode Regex}. */
export interface RegexOptions {
  /**
   * The offset at which the search starts. Anchors and lookbehinds still see the
   * text before it.
   *
   * @default {0}
   */
  start?: number | undefined;
}
