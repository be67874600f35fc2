/** The text that a pattern or group matched, with its offsets in UTF-16 code units. */
export interface RegexCapture {
  /** The matched text. */
  readonly text: string;
  /** The offset at which the matched text starts. */
  readonly start: number;
  /** The offset just after the end of the matched text. */
  readonly end: number;
}

/** One match of a {@linkcode Regex}. */
export interface RegexMatch extends RegexCapture {
  /** Always `true`: the search found a match. */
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
  /** Always `false`: the search found no match. */
  readonly matched: false;
  /**
   * Why the search found no match.
   *
   * - `"no-match"`: the text has no match from the start index on.
   * - `"not-at-start"`: the pattern is sticky, and does not match right there.
   * - `"bad-start"`: the start index is past the end, or inside a character.
   * - `"engine-limit"`: the engine ran out of room to backtrack, so the text may
   *   have a match after all. `test` and `replace` throw in this case.
   */
  readonly reason: "no-match" | "not-at-start" | "bad-start" | "engine-limit";
  /** A sentence that says why the search found no match. */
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
