import { listOf, type Row, type Work } from "../row.ts";

export type Pair = [string, number];

export const nameOf = (i: number) => `user:${i}`;
export const pairOf = (i: number): Pair => [`shop${i % 97}`, i];

/** The numbers below `size`, out of order. */
export function shuffled(size: number): number[] {
  return listOf(size, (i) => i * 7919 % size);
}

/** Entries with the keys that `keyOf` makes of `shuffled` numbers. */
export function entriesOf<K>(
  size: number,
  keyOf: (i: number) => K,
): [K, number][] {
  return shuffled(size).map((i) => [keyOf(i), i]);
}

export function row(
  name: string,
  peer: string,
  prepare: (size: number) => Work,
): Row {
  return { name, peer, prepare };
}
