import { lookUp } from "../_algorithms/dot.ts";
import { isNothing } from "../_arguments/answers.ts";
import { text } from "../_arguments/check.ts";
import type { Sequence } from "../_engine/items.ts";
import { caster, type Casts } from "../_formats/cast.ts";
import type { Family, Result } from "../_types.ts";
import { StringMethods } from "./strings.ts";

/** A function that reads what is at `path`, as a `type`. */
function converting(
  path: unknown,
  type: keyof Casts,
): (items: Sequence) => unknown {
  return (items) => {
    const found = lookUp(items, path);
    return isNothing(found) ? undefined : caster(type)(found, path);
  };
}

/**
 * Reading loosely typed data, such as settings or a form. Each takes a key, or a
 * dotted path that starts with one. The typed ones convert as `cast` does, and
 * give `undefined` for `null` and for what is absent. A lazy
 * collection buffers.
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class GetterMethods<V, K, F extends Family>
  extends StringMethods<V, K, F> {
  /**
   * What is at `path` in the nested arrays, objects, maps and collections.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const result = collect({ db: { hosts: ["a", "b"] } }).getPath("db.hosts.1");
   *
   * assertEquals(result, "b");
   * ```
   */
  getPath(path: string): Result<F, unknown> {
    return this._readSequence((items) =>
      lookUp(items, text(path, "follow a path"))
    );
  }

  /**
   * What is at `path`, as a string.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ db: { port: 5432 } }).string("db.port"), "5432");
   * ```
   */
  string(path: K | string): Result<F, string | undefined> {
    return this._readSequence(converting(path, "string"));
  }

  /**
   * What is at `path`, as a safe integer. `"8"` is one, and `"8.5"` a
   * `TypeError`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ page: "8" }).int("page"), 8);
   * assertEquals(collect({ page: "8" }).int("limit") ?? 20, 20);
   * ```
   */
  int(path: K | string): Result<F, number | undefined> {
    return this._readSequence(converting(path, "int"));
  }

  /**
   * What is at `path`, as a finite number.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ ratio: "0.5" }).float("ratio"), 0.5);
   * ```
   */
  float(path: K | string): Result<F, number | undefined> {
    return this._readSequence(converting(path, "float"));
  }

  /**
   * What is at `path`, as a boolean. It must spell true, false, 1, 0, yes, no,
   * on or off.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect({ debug: "off" }).bool("debug"), false);
   * ```
   */
  bool(path: K | string): Result<F, boolean | undefined> {
    return this._readSequence(converting(path, "bool"));
  }
}
