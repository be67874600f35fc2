// Arithmetic that recovers what rounding drops from a float.

/** Below this size, no step of these functions can overflow. */
export const SAFE_SIZE = 2 ** 990;

/** Cuts the 53 bits of a float in two. */
const SPLITTER = 2 ** 27 + 1;

/** Exactly what rounding dropped from `sum`, which is `a + b`: Knuth's two-sum. */
export function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return (a - (sum - fromB)) + (b - fromB);
}

/** Divides `sum + error` by `count`, without rounding the dividend first. */
export function quotient(sum: number, error: number, count: number): number {
  const estimate = sum / count;
  const product = estimate * count;
  const remainder = sum - product - productError(estimate, count, product);
  return estimate + (remainder + error) / count;
}

/** Exactly what rounding dropped from `product`, which is `a * b`: Dekker's method. */
function productError(a: number, b: number, product: number): number {
  const highA = highHalf(a);
  const highB = highHalf(b);
  const lowA = a - highA;
  const lowB = b - highB;
  return highA * highB - product + highA * lowB + lowA * highB + lowA * lowB;
}

function highHalf(figure: number): number {
  const spread = SPLITTER * figure;
  return spread - (spread - figure);
}
