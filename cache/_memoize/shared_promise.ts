// What the callers of a memoized function get in place of a promise, or of
// anything else that can be awaited.
//
// Calling `then` is harmless only on a real promise. A query builder runs its
// query on each call, so its `then` is called once, when a caller first asks.

import { isObject, isThenable } from "../../core/_values/is.ts";

type Thenable = PromiseLike<unknown>;

/** Whether a result can be awaited. A proxy that answers to every name cannot. */
export function isAwaitable(value: unknown): value is Thenable {
  return isObject(value) && "then" in value && isThenable(value);
}

/** Is told what becomes of the work behind a thenable. */
export interface Observer {
  onStart(): void;
  /**
   * Runs before any caller hears of the outcome. If it returns a call, the callers
   * get what that gives when it is repeated.
   */
  onEnd(isFulfilled: boolean): { repeat(): unknown } | undefined;
}

/** A stand-in for `source` that has its members and its outcome, however often it is awaited. */
export function shared(source: Thenable, observer: Observer): Thenable {
  // Observing a promise marks it as handled. Callers get one that is not, so a
  // rejection that they ignore is still reported.
  if (isBarePromise(source)) return observed(source, observer);
  let outcome = hasNativeThen(source) ? follow(source, observer) : undefined;
  return standIn(source, () => outcome ??= follow(source, observer));
}

function observed(promise: Thenable, observer: Observer): Thenable {
  observer.onStart();
  return promise.then((value) => {
    const instead = observer.onEnd(true);
    return instead ? instead.repeat() : value;
  }, (reason) => {
    const instead = observer.onEnd(false);
    if (instead) return instead.repeat();
    throw reason;
  });
}

/** Whether this is `Promise.prototype`, of any realm. */
function isPromisePrototype(prototype: object | null): boolean {
  return prototype === Promise.prototype ||
    !!prototype && prototype.constructor?.name === "Promise" &&
      Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.value ===
        "Promise";
}

/** Whether it is a promise with no members of its own. Node.js hides data under symbols. */
function isBarePromise(source: Thenable): boolean {
  return isPromisePrototype(Object.getPrototypeOf(source)) &&
    Reflect.ownKeys(source).every((name) =>
      typeof name === "symbol" && typeof source[name as never] !== "function"
    );
}

function hasNativeThen(source: object | null): boolean {
  while (source && !Object.hasOwn(source, "then")) {
    source = Object.getPrototypeOf(source);
  }
  return isPromisePrototype(source);
}

/**
 * Calls the `then` of `source` once, and returns a promise of the outcome. For
 * a promise library, that is one of its own, so a chain keeps its methods.
 */
function follow(source: Thenable, observer: Observer): Thenable {
  let settlers!: ((value: unknown) => void)[];
  const outcome = observed(
    new Promise((...both) => settlers = both),
    observer,
  );
  let hasSettled = false;
  let isChained = false;
  const [resolve, reject] = settlers.map((settle) => (value: unknown) => {
    hasSettled = true;
    settle(value);
    return isChained ? outcome : undefined;
  });
  try {
    const next = source.then(resolve, reject);
    isChained = !hasSettled && next !== source && isThenable(next) &&
      Object.getPrototypeOf(next) === Object.getPrototypeOf(source);
    if (isChained) return next;
  } catch (error) {
    reject!(error);
  }
  return outcome;
}

/** An object like `source`, whose `then`, `catch` and `finally` are those of `outcome()`. */
function standIn(source: Thenable, outcome: () => Thenable): Thenable {
  // The target only inherits from `source`: a proxy cannot replace a frozen member.
  const proxy: Thenable = new Proxy(Object.create(source), {
    get(_, name) {
      const member = Reflect.get(source, name);
      if (typeof member !== "function" || name === "constructor") return member;
      if (name === "then" || name === "catch" || name === "finally") {
        return (...args: unknown[]) =>
          Reflect.apply(Reflect.get(outcome(), name), outcome(), args);
      }
      // A method needs the real object to reach its private fields.
      return new Proxy(member, {
        apply: (method, self, args) =>
          Reflect.apply(method, self === proxy ? source : self, args),
      });
    },
    set: (_, name, value) => Reflect.set(source, name, value),
    getPrototypeOf: () => Object.getPrototypeOf(source),
    ownKeys: () => Reflect.ownKeys(source),
    getOwnPropertyDescriptor(_, name) {
      const found = Reflect.getOwnPropertyDescriptor(source, name);
      return found && { ...found, configurable: true };
    },
  });
  return proxy;
}
