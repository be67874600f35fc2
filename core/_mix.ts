// The step that every hash is made of. It multiplies each half of a word by a
// secret of its own.
//
// A public multiplier with a secret start is not enough, and nor is one secret
// multiplier: a difference in a word's top bits passes through any of them alike,
// and the next word can cancel it. Half a word has no such bits.

const secrets: Int32Array = /* @__PURE__ */ new Int32Array(18);
/** The multipliers for the two halves. Only a test, to make all hashes collide, sets them. */
export const factors: { low: number; high: number } = { low: 0, high: 0 };
let seeded = false;

/** Draws the secrets, on the first call only. Call it before {@link mix}. */
export function seed(): void {
  if (seeded) return;
  seeded = true;
  try {
    crypto.getRandomValues(secrets);
  } catch {
    // Some edge runtimes refuse while a module is being evaluated.
    secrets.set(secrets.map(() => Math.random() * 2 ** 32));
  }
  factors.low = secrets[16]! | 1;
  factors.high = secrets[17]! | 1;
}

/** Folds a 32-bit word into a running hash. */
export function mix(state: number, word: number): number {
  const x = Math.imul(state ^ word & 0xffff, factors.low) +
      Math.imul(word >>> 16, factors.high) | 0;
  return x ^ x >>> 15;
}

/** The secret of a tag from 0 to 15. It keeps a chosen integer from passing for a tagged word. */
export function secretOf(tag: number): number {
  return secrets[tag]!;
}

/** Folds in the word that opens a value of one type. */
export function mixTagged(state: number, tag: number, word: number): number {
  return mix(state, secretOf(tag) ^ word);
}
