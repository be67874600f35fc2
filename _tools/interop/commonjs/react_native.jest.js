// The package as React Native's Babel preset compiles it, with React Native's signals.

import {
  afterEach,
  beforeEach,
  describe,
  expect,
  jest,
  test,
} from "@jest/globals";
import * as keyed from "@keyed/collections";
import { AbortController } from "abort-controller";
import { collections } from "../collections.js";
import { smoke } from "./smoke.ts";

test("the smoke program passes", async () => {
  expect(await smoke()).toMatch("checks passed");
});

test.each(collections)("$name can be filled", ({ full }) => {
  expect(full).not.toThrow();
});

const never = () => new Promise(() => {});

describe.each([
  [
    "lazyAsync",
    (source, signal) => keyed.lazyAsync(source, { signal }).first(),
  ],
  [
    "getOrLoad",
    async (source, signal) =>
      (await new keyed.LruCache({ maxSize: 1 }).getOrLoad(1, source, {
        signal,
      }))[0],
  ],
])("%s, with a signal that has no reason", (_, read) => {
  test("gives its result", async () => {
    expect(await read(() => [7], new AbortController().signal)).toBe(7);
  });

  test("rejects with an AbortError, during the call or before it", async () => {
    const controller = new AbortController();
    setTimeout(() => controller.abort());
    const aborted = { name: "AbortError" };
    await expect(read(never, controller.signal)).rejects.toMatchObject(aborted);
    await expect(read(never, controller.signal)).rejects.toMatchObject(aborted);
  });
});

describe("without FinalizationRegistry", () => {
  const { FinalizationRegistry } = globalThis;
  const WEAK = /Weak|IdentityMap|Interner/;
  const MESSAGE = "this runtime lacks WeakRef or FinalizationRegistry";

  beforeEach(() => {
    globalThis.FinalizationRegistry = undefined;
    // A pool of interned values may have been made already.
    jest.resetModules();
  });
  afterEach(() =>
    void (globalThis.FinalizationRegistry = FinalizationRegistry)
  );

  test.each(collections)("$name works unless it is weak", ({ name, full }) => {
    if (WEAK.test(name)) expect(full).toThrow(MESSAGE);
    else expect(full).not.toThrow();
  });

  test.each([
    ["memoize", ({ memoize }) => memoize(String)(1)],
    ["tuple", ({ tuple }) => tuple(1)],
    ["record", ({ record }) => record({ id: 1 })],
    [
      "ValueObject",
      ({ ValueObject, isInteger }) =>
        ValueObject({ id: isInteger }).of({ id: 1 }),
    ],
    ["Duration", ({ Duration }) => Duration.from(1, "seconds")],
    ["Regex", ({ Regex }) => Regex.from("/a/")],
  ])("%s says what it lacks", (_, use) => {
    expect(() => use(require("@keyed/collections"))).toThrow(MESSAGE);
  });
});
