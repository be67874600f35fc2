import type { CompareOptions, KeyOptions } from "../../core/equivalence.ts";

/** The names in {@link TwoWayOptions}. */
export const TWO_WAY_OPTIONS: readonly string[] = [
  "equivalence",
  "valueEquivalence",
  "copyKeys",
];

/**
 * Options for a map that also finds its values. `copyKeys` covers them too.
 *
 * @typeParam K The type of the keys.
 * @typeParam V The type of the values.
 */
export interface TwoWayOptions<K, V> extends KeyOptions<K> {
  /**
   * Which values are the same.
   *
   * @default {byValue}
   */
  valueEquivalence?: CompareOptions<V>["equivalence"] | undefined;
}

/** The options of the table of values. */
export function valueOptionsOf<K, V>(
  options: TwoWayOptions<K, V> | undefined,
): KeyOptions<V> | undefined {
  return options &&
    { equivalence: options.valueEquivalence, copyKeys: options.copyKeys };
}
