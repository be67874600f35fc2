// The verdicts of `assertEquals` in `@std/assert`. `equal_std_test.ts` compares the
// two where the real one can be had.

type Fields = Record<PropertyKey, unknown>;
type Bag = Map<unknown, unknown> | Set<unknown>;

/** The types whose text says all about a value. */
const SPELLED =
  /^\[object (RegExp|URL|URLSearchParams|Intl\.Locale|Temporal\..*)]$/;

const isObject = (value: unknown): value is Fields =>
  Object(value) === value && typeof value !== "function";

const prototypeOf = (value: object): object =>
  Object.getPrototypeOf(value) ?? Object.prototype;

/** Whether two values are deeply equal. `0` equals `-0`. */
export function equal(a: unknown, b: unknown, met = new Map()): boolean {
  if (a === b || a !== a && b !== b) return true;
  if (!isObject(a) || !isObject(b)) return false;
  if (a instanceof Date && b instanceof Date) return equal(+a, +b);
  if (prototypeOf(a) !== prototypeOf(b)) return false;
  if (a instanceof WeakMap || a instanceof WeakSet) {
    throw new TypeError("Cannot compare weak collections");
  }
  const [x, y] = [insideOf(a), insideOf(b)];
  if (x) {
    return x.length === y!.length && x.every((v, i) => equal(v, y![i], met));
  }
  if (met.get(a) === b) return true;
  met.set(a, b);
  if (Object.keys(a).length !== Object.keys(b).length) return false;
  if (a instanceof Map || a instanceof Set) {
    return equalBags(a, b as never, met);
  }
  if (SPELLED.test({}.toString.call(a))) return `${a}` === `${b}`;
  return [...namesOf(a), ...namesOf(b)].every((name) =>
    name in a && name in b && equal(a[name], b[name], met)
  );
}

/** What a buffer, a typed array or a weak reference holds. */
function insideOf(value: object): unknown[] | undefined {
  if (value instanceof WeakRef) return [value.deref()];
  if (value instanceof ArrayBuffer || value instanceof SharedArrayBuffer) {
    value = new Uint8Array(value);
  }
  return ArrayBuffer.isView(value) && "length" in value
    ? value as unknown as unknown[]
    : undefined;
}

function equalBags(a: Bag, b: Bag, met: Map<unknown, unknown>): boolean {
  return a.size === b.size &&
    [...a.entries()].every(([key, value]) =>
      isObject(key)
        ? [...b.entries()].some((other) =>
          equal(key, other[0], met) &&
          (key === value && other[0] === other[1] ||
            equal(value, other[1], met))
        )
        : b.has(key) && (b instanceof Set || equal(value, b.get(key), met))
    );
}

/** The enumerable names of plain data. An instance has all its members, getters too. */
function namesOf(value: object): PropertyKey[] {
  const isEnd = (link: object | null) =>
    !link || link === Object.prototype || link === Array.prototype;
  if (isEnd(Object.getPrototypeOf(value))) return Reflect.ownKeys({ ...value });
  const names = [];
  for (; !isEnd(value); value = Object.getPrototypeOf(value)) {
    names.push(...Reflect.ownKeys(value));
  }
  return names;
}
