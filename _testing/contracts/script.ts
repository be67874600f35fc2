// Random operation sequences for the contract suites.

import * as fc from "fast-check";

/** One operation: its name, the id of a key, and a number for it to use. */
export type Step<Name> = [name: Name, id: number, amount: number];

/** Scripts over few keys, so that they meet often, or many, so that tables grow. */
export function scripts<Name extends string>(
  weights: Record<Name, number>,
): fc.Arbitrary<Step<Name>[]> {
  const name = fc.oneof(
    ...Object.entries<number>(weights).map(([name, weight]) => ({
      arbitrary: fc.constant(name as Name),
      weight,
    })),
  );
  return fc.constantFrom(5, 30, 150).chain((keys) =>
    fc.array(fc.tuple(name, fc.nat(keys), fc.nat(40)), {
      maxLength: 300,
      size: "max",
    })
  );
}

/** `amount` ids in a row. */
export function idsFrom(first: number, amount: number): number[] {
  return Array.from({ length: amount }, (_, i) => first + i);
}
