// Arithmetic on numbers as they are written. The double nearest to 1.1, times
// 1000, is 1100.0000000000002; the decimal 1.1, times 1000, is 1100.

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
  const [a, b] = fraction(Math.abs(value));
  const [c, d] = fraction(Math.abs(factor));
  const [e, f] = fraction(Math.abs(divisor));
  const denominator = b * d * e;
  const size = Number((2n * a * c * f + denominator) / (2n * denominator));
  return size * Math.sign(value) * Math.sign(factor) * Math.sign(divisor);
}
