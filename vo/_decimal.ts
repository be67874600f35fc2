// Arithmetic on numbers as they are written. The double nearest to 1.1, times
// 1000, is 1100.0000000000002; the decimal 1.1, times 1000, is 1100.

/**
 * Three numbers differ from their decimals, and two operations round, each by a part
 * in 2^53 at most. A subnormal number differs by more, but {@link scale} is given one
 * only where the result is 0 or far too large.
 */
const MOST_RELATIVE_ERROR = 2 ** -50;

/** A finite number as the fraction that its shortest decimal form spells. */
function fraction(value: number): [numerator: bigint, denominator: bigint] {
  if (Number.isSafeInteger(value)) return [BigInt(value), 1n];
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, decimals = ""] = mantissa!.split(".");
  const digits = BigInt(whole + decimals);
  const shift = Number(exponent) - decimals.length;
  const power = 10n ** BigInt(Math.abs(shift));
  return shift < 0 ? [digits, power] : [digits * power, 1n];
}

/**
 * The integer nearest to `value * factor / divisor`. A half rounds away from
 * zero, so negating the value negates the result.
 */
export function scale(value: number, factor: number, divisor = 1): number {
  if (divisor === 1 && Number.isInteger(value) && Number.isInteger(factor)) {
    return value * factor;
  }
  const estimate = Math.abs(value * factor / divisor);
  const nearest = Math.round(estimate);
  // Floats round as the decimals do, unless the result is close to a half.
  const distanceFromHalf = 0.5 - Math.abs(estimate - nearest);
  const isClear = distanceFromHalf > estimate * MOST_RELATIVE_ERROR;
  const size = isClear ? nearest : exactSize(value, factor, divisor);
  return size * Math.sign(value) * Math.sign(factor) * Math.sign(divisor);
}

function exactSize(value: number, factor: number, divisor: number): number {
  const [a, b] = fraction(Math.abs(value));
  const [c, d] = fraction(Math.abs(factor));
  const [e, f] = fraction(Math.abs(divisor));
  const denominator = b * d * e;
  return Number((2n * a * c * f + denominator) / (2n * denominator));
}
