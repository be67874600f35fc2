// The step that every hash is made of, and the secrets that it is keyed with.
//
// The step multiplies each half of a word by a secret of its own. A public multiplier
// with a secret start is not enough, and nor is one secret multiplier: a difference in
// a word's top bits passes through any of them alike, and the next word can cancel it.
// Half a word has no such bits.

// The tags that open the values of each type. Each is the index of a secret.
export const STRING = 0;
export const UTF8 = 1;
export const FLOAT = 2;
export const BIGINT = 3;
export const CONSTANT = 4;
export const SYMBOL = 5;
export const REFERENCE = 6;
export const CUSTOM = 7;
export const LIST = 8;
export const RECORD = 9;
export const CONTENT = 10;
export const INTERNED_PART = 11;
const END = 12;

/** The indexes of the secrets of the step itself. */
const enum Secret {
  LowMultiplier = 13,
  HighMultiplier = 14,
}

const secrets = /* @__PURE__ */ new Int32Array(15);
let isSeeded = false;

/** Draws the secrets, on the first call only. Call it before {@link mix}. */
export function seed(): void {
  if (isSeeded) return;
  isSeeded = true;
  try {
    crypto.getRandomValues(secrets);
  } catch {
    // Some edge runtimes refuse while a module is being evaluated.
    secrets.set(secrets.map(() => Math.random() * 2 ** 32));
  }
  // An odd multiplier loses no bit.
  secrets[Secret.LowMultiplier]! |= 1;
  secrets[Secret.HighMultiplier]! |= 1;
}

/** For tests: makes every hash 0 from now on. */
export function forgetSecrets(): void {
  seed();
  secrets.fill(0);
}

/** Folds a 32-bit word into a running hash. */
export function mix(state: number, word: number): number {
  const sum =
    (Math.imul(state ^ (word & 0xffff), secrets[Secret.LowMultiplier]!) +
      Math.imul(word >>> 16, secrets[Secret.HighMultiplier]!)) | 0;
  return sum ^ (sum >>> 15);
}

/**
 * Folds in the word that opens a value of one type. The secret of its tag keeps a
 * chosen integer from passing for it.
 */
export function mixTagged(state: number, tag: number, word: number): number {
  return mix(state, secrets[tag]! ^ word);
}

/**
 * Ends a hash. Without this step, evenly spaced numbers bunch up under some secrets,
 * and 0 hashes to 0 under all of them, so that it adds nothing to the sum of a set.
 */
export function finish(state: number): number {
  return mixTagged(state, END, 0);
}

/** The low 30 bits of a hash, which every engine stores without a box. */
export function toSmallInteger(hash: number): number {
  return hash & 0x3fffffff;
}
