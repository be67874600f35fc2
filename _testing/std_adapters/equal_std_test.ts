import { assertEquals, equal as real } from "@std/assert";
import * as fc from "fast-check";
import { seeded } from "../property.ts";
import { relatedBlueprints } from "../values.ts";
import { equal } from "./equal.ts";

class Box {
  #content: unknown;
  constructor(content: unknown) {
    this.#content = content;
  }
  get content(): unknown {
    return this.#content;
  }
}

function assertSameVerdicts(left: unknown[], right: unknown[]): void {
  for (const a of left) {
    for (const b of right) {
      assertEquals(equal(a, b), real(a, b), Deno.inspect([a, b]));
    }
  }
}

Deno.test("the offline equal agrees with @std's on generated values", async () => {
  await fc.assert(
    fc.property(relatedBlueprints, (blueprints) =>
      assertSameVerdicts(
        blueprints.map(({ build }) => build(false)),
        blueprints.map(({ build }) => build(true)),
      )),
    seeded(),
  );
});

Deno.test("the offline equal agrees with @std's on hidden and odd state", () => {
  const build = () => [
    ...[1, 2, [1]].map((content) => new Box(content)),
    ...["PT1H", "PT60M"].map((text) => Temporal.Duration.from(text)),
    ...["a=1", "a=2"].map((text) => new URLSearchParams(text)),
    ...[Box, Math].map((target) => new WeakRef(target)),
    ...[[], Array(1), [undefined], [0], [-0], Object.assign([], { a: 1 })],
    ...[{ a: undefined }, { b: undefined }, new Error("a"), new TypeError("a")],
    ((loop: unknown[]) => (loop.push(loop), loop))([]),
  ];
  assertSameVerdicts(build(), build());
});
