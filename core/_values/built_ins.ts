// The built-in types that are compared by content: how each is recognised from
// its prototype, what its content is, and how it is copied.

import type { ContentKind } from "./content_kind.ts";
import { classNameOf, ownValue } from "./properties.ts";

/**
 * Fake timers put a subclass in the place of `Date`, and its instances outlive
 * them. So the names that Sinon, Jest, Vitest and their like use count too.
 */
const DATE_NAME = /^(Clock|Mock|Fake)?Date$/;

/**
 * The kind of the instances of `prototype`, if they are such built-ins.
 *
 * A subclass can hide state, so it is not compared as the built-in it extends.
 * Views of bytes, such as Node.js's `Buffer`, and Temporal values are exceptions.
 */
export function builtInKind(prototype: object): ContentKind | undefined {
  return exactKind(builtInName(prototype)) ?? inheritedKind(prototype);
}

/** The name of the built-in class that has this very prototype, if it may be one. */
function builtInName(prototype: object): string | undefined {
  const name = classNameOf(prototype);
  if ("setUTCDate" in prototype) {
    const isDate = prototype === Date.prototype || DATE_NAME.test(name ?? "");
    return isDate ? "Date" : undefined;
  }
  if (name === "RegExp" && "exec" in prototype) return name;
  return ownValue(prototype, Symbol.toStringTag) === name ? name : undefined;
}

function exactKind(type: string | undefined): ContentKind | undefined {
  switch (type) {
    case "Date":
      return {
        type,
        parts: (date: Date) => [date.getTime()],
        copy: (date: Date) => new Date(date.getTime()),
      };
    case "RegExp":
      return {
        type,
        parts: (pattern: RegExp) => [String(pattern)],
        copy: (pattern: RegExp) => new RegExp(pattern),
      };
    case "URL":
      return {
        type,
        parts: (url: URL) => [String(url)],
        copy: (url: URL) => new URL(url),
      };
    case "ArrayBuffer":
      return {
        type,
        parts: (buffer: ArrayBuffer) => new Uint8Array(buffer),
        copy: (buffer: ArrayBuffer) => buffer.slice(0),
      };
    case "Map":
      return {
        type,
        parts: (map: Map<unknown, unknown>) => map,
        copy: (map: Map<unknown, unknown>, copy) =>
          new Map([...map].map(([key, value]) => [copy(key), copy(value)])),
      };
    case "Set":
      return {
        type,
        parts: (set: Set<unknown>) => set,
        copy: (set: Set<unknown>, copy) => new Set([...set].map(copy)),
      };
  }
}

function inheritedKind(prototype: object | null): ContentKind | undefined {
  if (!prototype) return undefined;
  const type = `${ownValue(prototype, Symbol.toStringTag)}`;
  if (type.startsWith("Temporal.")) {
    return {
      type,
      // The text of a zoned time rounds its offset, so two instants can share it.
      parts: (
        time: { epochNanoseconds?: bigint },
      ) => [`${time}`, time.epochNanoseconds],
    };
  }
  if (type === "DataView") {
    const bytes = (view: DataView) =>
      new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    return {
      type,
      parts: bytes,
      copy: (view: DataView) => new DataView(bytes(view).slice().buffer),
    };
  }
  if (isTypedArrayClass(prototype)) {
    return {
      type: prototype.constructor.name,
      parts: (array: Uint8Array) => array,
      // The `slice` of a `Buffer` shares memory; the inherited one copies.
      copy: (array: Uint8Array) => Uint8Array.prototype.slice.call(array),
    };
  }
  return inheritedKind(Object.getPrototypeOf(prototype));
}

/** `Uint8Array` and its like are the only classes right below `TypedArray`. */
function isTypedArrayClass(prototype: object): boolean {
  const parent = Object.getPrototypeOf(prototype);
  return "BYTES_PER_ELEMENT" in prototype && "subarray" in parent &&
    !("BYTES_PER_ELEMENT" in parent);
}
