// A row of the suite `wide`: one ordinary use of the package.

/**
 * The same work, done in two ways. Each function can be called again and again,
 * may be async, and returns the same primitive checksum, so neither can skip work.
 */
export interface Work {
  ours(): unknown;
  theirs(): unknown;
}

/** One use, against what a user would pick instead. */
export interface Row {
  name: string;
  /** The built-in or library that `theirs` uses. */
  peer: string;
  /** Makes the input, which is not timed. */
  prepare(size: number): Work | Promise<Work>;
  /** The large size, if 100,000 items would take too long. */
  large?: number;
}

/** A list of `size` items, each made from its position. */
export function listOf<T>(size: number, make: (i: number) => T): T[] {
  return Array.from({ length: size }, (_, i) => make(i));
}
