import { type NumberMap, STRIDE } from "./_workload.ts";

/** The body of the standard workload. */
export function loop<K>(
  map: NumberMap<K>,
  key: (i: number) => K,
  size: number,
): number {
  let sum = 0;
  for (let i = 0; i < size; i++) map.set(key(i), i);
  for (let i = 0, at = 0; i < 2 * size; i++, at = (at + STRIDE) % size) {
    sum += map.get(key(at))!;
  }
  for (let i = size; i < 2 * size; i++) sum += map.get(key(i)) ?? 1;
  return sum;
}
