// A suite of a CommonJS project, which ts-jest compiles.

import { expect, test } from "@jest/globals";
import { HashMap } from "@keyed/collections/hash-map";
import { smoke } from "./smoke";

test("the suite runs as CommonJS", () => {
  const fares = new HashMap([[["DTW", "LAS"], 120]]);
  expect(typeof require).toBe("function");
  expect(fares.get(["DTW", "LAS"])).toBe(120);
});

test("the smoke program passes", async () => {
  expect(await smoke()).toMatch("checks passed");
});
