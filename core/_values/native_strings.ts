// Which strings a native `Map` hashes well.

/** V8 hashes a string of this length or more by its length alone. */
const HUGE_STRING = 16_384;
/** V8 hashes a string of up to this many digits as the integer that it spells. */
const INDEX_DIGITS = 10;

/** Whether a key is a string that V8 hashes by all of its characters. */
export function isSafeInNativeMap(key: unknown): boolean {
  if (typeof key !== "string" || key.length >= HUGE_STRING) return false;
  return key.length > INDEX_DIGITS || !startsWithDigit(key);
}

const ZERO = 0x30;
const NINE = 0x39;

function startsWithDigit(text: string): boolean {
  if (text === "") return false;
  const code = text.charCodeAt(0);
  return code >= ZERO && code <= NINE;
}
