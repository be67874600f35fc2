// The types that let one declaration of a method serve every collection.

/** @internal The name of a kind of collection. */
export type Kind = "eager" | "mutable" | "lazy" | "async";

/**
 * Which kind of collection a method was called on, with the methods that `extend`
 * added to it. It lets one method return the right kind for every collection.
 */
export type Family = [
  kind: Kind,
  methods: unknown,
  classes: Record<Kind, unknown>,
];

/** The class of each kind, for values `V`, keys `K` and added methods `M`. */
export type Classes<F extends Family, V, K, M> = F[2] & {
  value: V;
  key: K;
  methods: M;
};

/**
 * A collection of the same kind as the one it came from. The added methods come
 * first, so that the compiler prefers them to built-in ones of the same name.
 */
export type Of<F extends Family, V, K = number> =
  & F[1]
  & Classes<F, V, K, F[1]>[F[0]];

/** A group or a chunk, which is eager whatever it came from. */
export type EagerOf<F extends Family, V, K = number> =
  & F[1]
  & Classes<F, V, K, F[1]>["eager"];

/** `T`, or a promise of it from an async collection. */
export type Result<F extends Family, T> = F[0] extends "async" ? Promise<T> : T;

/** `T`, which an async collection also takes as a promise. */
export type Answer<F extends Family, T> = F[0] extends "async"
  ? T | PromiseLike<T>
  : T;

/** `T`, once an async collection has awaited it. */
export type Settled<F extends Family, T> = F[0] extends "async" ? Awaited<T>
  : T;

/** Anything but a promise, which would always count as true. */
export type Truth =
  | boolean
  | string
  | number
  | bigint
  | symbol
  | Nothing
  | (object & { then?: undefined });

/** No value. */
export type Nothing = null | undefined;

/** A function of an item. */
export type Callback<V, K, R> = (value: V, key: K) => R;

/** A {@link Callback} that, being typed as a method, can also mention `V`. */
export type Bivariant<V, K, R> = { call(value: V, key: K): R }["call"];

/** A test of an item. */
export type Predicate<F extends Family, V, K> = (
  value: V,
  key: K,
) => Answer<F, Truth>;

/** A test of an item that narrows its type. */
export type Narrowing<V, K, N extends V> = (value: V, key: K) => value is N;

/** A predicate, or a value to compare with by value. */
export type Match<F extends Family, V, K> =
  | V
  | Bivariant<V, K, Answer<F, Truth>>;

/** Limits a method to the collections whose values are `V`. */
export interface Holding<V> {
  /** The values. */
  toArray(): V[] | Promise<V[]>;
}

/** An iterable other than a string. */
export type Many<V> = Iterable<V> & object;

/** An iterable, which an async collection also takes as an async one. */
export type Feed<F extends Family, V> = F[0] extends "async"
  ? Many<V> | AsyncIterable<V>
  : Many<V>;

/** The values that an iterable or an async iterable yields. */
export type Yielded<S> = S extends AsyncIterable<infer V> ? V
  : S extends Iterable<infer V> ? V
  : never;

/** A map, or a synchronous collection: a source that brings its keys. */
export type WithKeys<V, K> =
  | MapLike<V, K>
  | { entries(): Iterable<[K, V]>; isList(): boolean };

/** @internal A map of any library. Unlike a set or a list, it yields its entries. */
export interface MapLike<V, K>
  extends Record<"has" | "forEach" | "size", unknown> {
  get(key: never): NoInfer<V> | Nothing;
  entries(): Iterable<[K, V]>;
  [Symbol.iterator](): Iterator<NoInfer<[K, V]>>;
}

/** The values of a collection made from `S`. */
export type ValueOf<S> = S extends WithKeys<infer V, infer _> ? V
  : S extends Iterable<infer V> ? V
  : S[keyof S];

/** The keys of a collection made from `S`. */
export type KeyOf<S> = S extends WithKeys<infer _, infer K> ? K
  : S extends Iterable<unknown> ? number
  : string;

/** An object that is read for its properties. */
export type Plain = object & {
  then?: undefined;
  [Symbol.iterator]?: undefined;
  [Symbol.asyncIterator]?: undefined;
};

/** A stream, or an iterable of either kind. */
export type Streamable<V> = ReadableStream<V> | AsyncIterable<V> | Many<V>;

/** Bytes, all at once or in chunks. */
export type Bytes =
  | ArrayBuffer
  | ArrayBufferView
  | Streamable<ArrayBuffer | ArrayBufferView>;
