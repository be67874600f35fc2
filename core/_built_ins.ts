// The built-in types that are compared by content: how each is recognised from
// its prototype, what its content is, and how it is copied.

import type { ContentKind } from "./_kind.ts";

type Recipe = [ContentKind["parts"], ContentKind["copy"]?];

/**
 * The kind of the instances of `prototype`, whose own data properties `own` reads.
 *
 * A subclass can hide state, so it is not compared as the built-in it extends.
 * Views of bytes, such as Node.js's `Buffer`, and Temporal values are exceptions.
 */
export function builtInKind(
  prototype: object,
  own: (name: PropertyKey) => unknown,
): ContentKind | undefined {
  const name = (own("constructor") as { name?: string } | undefined)?.name;
  let type = own(Symbol.toStringTag) === name && name;
  if ("setUTCDate" in prototype) {
    // Fake timers put a subclass in the place of `Date`, and its instances outlive
    // them. So the names that Sinon, Jest, Vitest and their like use count too.
    type = (prototype === Date.prototype ||
      /^(Clock|Mock|Fake)?Date$/.test(name!)) && "Date";
  } else if (name === "RegExp" && "exec" in prototype) {
    type = name;
  }
  const recipe = type && recipeFor(type);
  return recipe
    ? { type: type as string, parts: recipe[0], copy: recipe[1] }
    : inheritedKind(prototype);
}

function recipeFor(type: string): Recipe | undefined {
  const text = (value: object) => [String(value)];
  switch (type) {
    case "Date":
      return [
        (date: Date) => [date.getTime()],
        (date: Date) => new Date(date.getTime()),
      ];
    case "RegExp":
      return [text, (pattern: RegExp) => new RegExp(pattern)];
    case "URL":
      return [text, (url: URL) => new URL(url)];
    case "ArrayBuffer":
      return [
        (buffer: ArrayBuffer) => new Uint8Array(buffer),
        (buffer: ArrayBuffer) => buffer.slice(0),
      ];
    case "Map":
      return [
        (map: Map<unknown, unknown>) => map,
        (map: Map<unknown, unknown>, copy) =>
          new Map([...map].map(([key, value]) => [copy(key), copy(value)])),
      ];
    case "Set":
      return [
        (set: Set<unknown>) => set,
        (set: Set<unknown>, copy) => new Set([...set].map(copy)),
      ];
  }
}

function inheritedKind(prototype: object | null): ContentKind | undefined {
  if (!prototype) return undefined;
  const parent = Object.getPrototypeOf(prototype);
  const type = `${
    Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.value
  }`;
  if (type.startsWith("Temporal.")) {
    // The text of a zoned time rounds its offset, so two instants can share it.
    return {
      type,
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
  // `Uint8Array` and its like are the only classes right below `TypedArray`.
  return "BYTES_PER_ELEMENT" in prototype && "subarray" in parent &&
      !("BYTES_PER_ELEMENT" in parent)
    ? {
      type: prototype.constructor.name,
      parts: (array: Uint8Array) => array,
      // The `slice` of a `Buffer` shares memory; the inherited one copies.
      copy: (array: Uint8Array) => Uint8Array.prototype.slice.call(array),
    }
    : inheritedKind(parent);
}
