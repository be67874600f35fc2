/** @jest-environment jsdom */

import { expect, test } from "@jest/globals";
import { Collection } from "@keyed/collections/collect";

test("jsdom has no TextDecoder, and the error says so", () => {
  expect(Collection.fromJson("[]").size).toBe(0);
  expect(() => Collection.fromJson(Uint8Array.of(0x5b, 0x5d)))
    .toThrow("TextDecoder is not defined");
});
