import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { seeded } from "../_testing/property.ts";
import { compare, equals } from "./mod.ts";

/** Checks every pair of `values`, in both directions. */
function assertAscending(...values: unknown[]): void {
  values.forEach((a, i) =>
    values.forEach((b, j) =>
      assertEquals(
        Math.sign(compare(a, b)) + 0,
        Math.sign(i - j),
        Deno.inspect([a, b]),
      )
    )
  );
}

class Version {
  constructor(readonly major: number, readonly label = "") {}
  static compare(a: Version, b: Version): number {
    return a.major - b.major;
  }
}

describe("compare()", () => {
  it("orders the types, and the values of each", () => {
    assertAscending(
      ...[-Infinity, -1n, 0, 0n, 0.5, 2 ** 53, 2n ** 53n + 1n, Infinity],
      ...["", "10", "9", "Z", "a", "😀", "\uffff", false, true],
      ...[new Date(-1), new Date(0), [], [1], [1, 9], [1n, 0], [2], [null]],
      ...[new Version(1), new Version(2), NaN, new Date(NaN), null, undefined],
    );
  });

  it("gives 0 for what equals accepts", () => {
    assertEquals(compare(0, -0), 0);
    assertEquals(compare([NaN, new Date(NaN)], [NaN, new Date(NaN)]), 0);
    assertEquals(compare(Array(1), [undefined]), 0);
  });

  it("is a total order that ties exactly when equals holds", async () => {
    const value = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(0, -0, 0n, 1, 1n, NaN, "", "1", true, null, undefined),
        fc.constantFrom(0, 1, NaN).map((time) => new Date(time)),
        fc.constantFrom("PT1H", "PT60M", "PT2H").map((text) =>
          Temporal.Duration.from(text)
        ),
        fc.array(tie("value"), { maxLength: 2 }),
      ),
    })).value;
    await fc.assert(
      fc.property(fc.array(value, { size: "medium", maxLength: 20 }), (all) => {
        // Wrapped, because `sort` moves `undefined` without asking.
        const sorted = all.map((x) => [x]).sort(([a], [b]) => compare(a, b));
        sorted.forEach(([a], i) => {
          for (const [b] of sorted.slice(i)) {
            assert(compare(a, b) <= 0 && compare(b, a) >= 0);
            assertEquals(compare(a, b) === 0, equals(a, b));
            assertEquals(compare(b, a) === 0, equals(a, b));
          }
        });
      }),
      seeded(),
    );
  });

  it("orders Temporal values by time, and not by text", () => {
    assertAscending(
      ...[0, 500, 550].map((ms) => Temporal.Instant.fromEpochMilliseconds(ms)),
    );
    const noon = Temporal.ZonedDateTime.from("2026-03-01T12:00[UTC]");
    assertAscending(noon, noon.withTimeZone("Asia/Tokyo"), noon.add("PT1S"));
  });

  it("keeps instances that tie apart, in an order that lasts", () => {
    class Deadline extends Date {}
    assertAscending(...[new Version(1), new Version(1)].sort(compare));
    assertAscending(
      ...[new Deadline(1), new Date(1), new Deadline(1)].sort(compare),
    );
  });

  it("refuses a class whose compare and equals disagree", () => {
    class Labelled extends Version {
      hashCode = () => 0;
      equals = (other: Version) => other.label === this.label;
    }
    assertEquals(compare(new Labelled(1, "a"), new Labelled(1, "a")), 0);
    assertThrows(
      () => compare(new Labelled(1, "a"), new Labelled(1, "b")),
      TypeError,
      "disagree",
    );
  });

  it("says what to do with values that have no order, and hides their fields", () => {
    for (
      const [a, b] of [
        [{ password: "hunter2" }, {}],
        [[new Set()], [new Set()]],
        [Symbol(), Math.abs],
        [new Version(1), Temporal.Duration.from("PT1H")],
      ]
    ) {
      const { message } = assertThrows(
        () => compare(a, b),
        TypeError,
        "sortBy",
      );
      assert(!message.includes("hunter2"));
    }
  });

  it("refuses promises, leaves no rejection unhandled, and runs no lazy query", () => {
    const rejected = () => Promise.reject(new Error("unseen"));
    assertThrows(() => compare(rejected(), rejected()), TypeError, "promise");
    let runs = 0;
    const query = { then: () => runs++ };
    assertThrows(() => compare(query, query), TypeError, "promise");
    assertEquals(runs, 0);
  });

  it("names a promise on either side", () => {
    assertThrows(() => compare(Promise.resolve(), {}), TypeError, "lazyAsync");
    assertThrows(() => compare({}, Promise.resolve()), TypeError, "lazyAsync");
  });

  it("does not hand a function to a class's compare", () => {
    const impostor = Object.assign(() => {}, { constructor: Version });
    assertThrows(
      () => compare(impostor, new Version(1)),
      TypeError,
      "no order",
    );
    assertThrows(
      () => compare(new Version(1), impostor),
      TypeError,
      "no order",
    );
  });

  it("passes over a part that two arrays share, even if it has no order", () => {
    const shared = {};
    assertAscending([shared, 1], [shared, 2]);
  });

  it("breaks a tie by content, and not by which value it met first", () => {
    const spans = () =>
      ["PT1H", "PT60M"].map((text) => Temporal.Duration.from(text));
    assertAscending(...spans());
    const [hour, minutes] = spans();
    assert(compare(minutes, hour) > 0);
    class Deadline extends Date {}
    assertAscending(new Date(1), new Deadline(1));
  });

  it("allows 1,000 levels and refuses 1,001", () => {
    const nested = (levels: number, leaf: number): unknown =>
      levels ? [nested(levels - 1, leaf)] : leaf;
    assertAscending(nested(1000, 1), nested(1000, 2));
    assertThrows(
      () => compare(nested(1001, 1), nested(1001, 2)),
      RangeError,
      "1,000 levels",
    );
  });

  it("refuses cyclic arrays", () => {
    const [a, b]: [unknown[], unknown[]] = [[], []];
    a.push(a);
    b.push(b);
    assertThrows(() => compare(a, b), RangeError, "1,000 levels");
  });
});
