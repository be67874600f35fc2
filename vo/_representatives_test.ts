import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { seeded } from "../_testing/property.ts";
import { instanceOf } from "../core/guard.ts";
import { isInteger } from "../core/predicates.ts";
import { intern, Interner, tuple, ValueObject } from "./mod.ts";

class Code {
  constructor(public n: number) {}
  hashCode(): number {
    return this.n;
  }
  equals(other: unknown): boolean {
    return other instanceof Code && other.n === this.n;
  }
}

/** An object whose getter calls `first`, and then throws. */
const faulty = (first?: () => unknown) => ({
  get part(): never {
    first?.();
    throw new EvalError("No part");
  },
});

describe("interning that throws", () => {
  it("changes no later result", async () => {
    const step = fc.tuple(fc.nat(7), fc.boolean());
    await fc.assert(
      fc.property(fc.array(step), (steps) => {
        const codes = Array.from({ length: 8 }, (_, i) => new Code(i % 3));
        const pool = new Interner();
        const firsts = new Map<number, Code>();
        const results = new Set();
        for (const [i, fails] of steps) {
          const code = codes[i]!;
          if (fails) {
            assertThrows(() => pool.intern([[code], faulty()]), EvalError);
            continue;
          }
          if (!firsts.has(code.n)) firsts.set(code.n, code);
          const result = pool.intern([code]);
          results.add(result);
          assertStrictEquals(result[0], firsts.get(code.n));
        }
        assertEquals([pool.size, results.size], [firsts.size, firsts.size]);
      }),
      seeded(),
    );
  });

  it("keeps an instance that a getter was given meanwhile", () => {
    let given: unknown;
    const nested = faulty(() => given = intern(new Code(10)));
    assertThrows(() => tuple(new Code(10), nested), EvalError);
    assertStrictEquals(intern(new Code(10)), given);
  });

  it("takes an instance that was corrected afterwards", () => {
    const code = new Code(20);
    assertThrows(() => tuple(code, faulty()), EvalError);
    code.n = 21;
    assertStrictEquals(intern(code), code);
    assertStrictEquals(intern(new Code(21)), code);
  });

  it("forgets a Temporal value that it was given", () => {
    const [refused, day] = [1, 2].map(() => new Temporal.PlainDate(1999, 1, 2));
    assertThrows(() => tuple(refused, faulty()), EvalError);
    assertStrictEquals(intern(day), day);
    assertStrictEquals(intern(refused), day);
  });

  it("leaves nothing of a value object that was refused", () => {
    class Line extends ValueObject({ code: instanceOf(Code), n: isInteger }) {}
    const [refused, code] = [new Code(30), new Code(30)];
    assertThrows(() => Line.of({ code: refused, n: 0.5 }), TypeError);
    assertStrictEquals(Line.of({ code, n: 1 }).code, code);
  });
});
