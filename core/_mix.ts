// The step that every hash is made of: tabulation over a secret random table.
//
// A multiply-and-shift step is a public function with a secret start, and some
// input differences pass through it whatever the start is. Here the function
// itself is the secret, so there is no difference that is known to cancel. It
// costs four loads from a 4 kB table, about as much as two multiplications,
// which is why no table needs a second, stronger hash to fall back on.

const secrets: Int32Array = /* @__PURE__ */ new Int32Array(1040);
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
}

/** Folds a 32-bit word into a running hash. */
export function mix(state: number, word: number): number {
  const x = state ^ word;
  return secrets[x & 255]! ^
    secrets[256 | x >>> 8 & 255]! ^
    secrets[512 | x >>> 16 & 255]! ^
    secrets[768 | x >>> 24]!;
}

/**
 * Folds in the word that opens a value of one type (0 to 15). The secret keeps
 * a chosen integer from passing for that word.
 */
export function mixTagged(state: number, tag: number, word: number): number {
  return mix(state, secrets[1024 + tag]! ^ word);
}
