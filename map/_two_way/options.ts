import type { CompareOptions, KeyOptions } from "../../core/equivalence.ts";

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
