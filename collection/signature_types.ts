/**
 * The helper types that appear in the signatures of the fluent collections. They
 * are here so that you can look up what a signature means. A program does not need
 * to name them, so the package's root does not export them.
 *
 * @module
 */

export type { JoinBy, JoinOption, RowOf } from "./_arguments/join_types.ts";
export type { Key, Present } from "./_arguments/key.ts";
export type { At, AtEach, Path, Paths, Selector } from "./_arguments/path.ts";
export type { Casts } from "./_formats/cast.ts";
export type { Kinds } from "./_kinds.ts";
export type { Branch, Condition } from "./_methods/base.ts";
export type { Row } from "./_methods/combining.ts";
export type { PairOptions } from "./_methods/comparing.ts";
export type { Comparison, Filled, Picked, Rest } from "./_methods/filtering.ts";
export type { Joinable } from "./_methods/joining.ts";
export type { MethodOf, Signature } from "./_methods/mapping.ts";
export type { Flat, Leaf, WithLeaves } from "./_methods/nesting.ts";
export type { Checked, Criterion } from "./_methods/ordering.ts";
export type { Given, ObjectOf, Visitor } from "./_methods/output.ts";
export type { BigFigure, Figure, Measure } from "./_methods/statistics.ts";
export type { Needles, TextTestOptions } from "./_methods/strings.ts";
export type {
  CheckedColumns,
  Columns,
  Reducer,
  Summary,
} from "./_methods/summarizing.ts";
export type {
  Answer,
  Bivariant,
  Bytes,
  Callback,
  Classes,
  EagerOf,
  Family,
  Feed,
  Holding,
  KeyOf,
  Many,
  Match,
  Narrowing,
  Nothing,
  Of,
  Plain,
  Predicate,
  Result,
  Settled,
  Streamable,
  Truth,
  ValueOf,
  WithKeys,
  Yielded,
} from "./_types.ts";
