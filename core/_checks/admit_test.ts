import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertLess,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import {
  type Guard,
  GuardError,
  isString,
  TypedList,
  TypedMap,
  TypedSet,
} from "../../mod.ts";

/** What each typed collection throws when it is given `value`. */
function refusals(guard: unknown, value: unknown): TypeError[] {
  const any = guard as Guard<unknown>;
  return [
    () => new TypedSet(any).add(value),
    () => new TypedList(any, [value]),
    () => new TypedMap({ key: isString, value: any }).set("k", value),
    () => new TypedMap({ key: any, value: isString }).set(value, "v"),
  ].map((write) => assertThrows(write, TypeError));
}

describe("a guard's refusal", () => {
  const password = "correct horse";

  it("is a GuardError with one issue, for a predicate", () => {
    for (const error of refusals(isString, 7)) {
      assertInstanceOf(error, GuardError);
      assertEquals(error.issues, [{ message: "expected a string", path: [] }]);
      assertEquals(error.name, "GuardError");
      assert(!("cause" in error));
    }
  });

  it("has a schema's issues as plain data, whatever the library", () => {
    const schemas = [
      z.object({ a: z.array(z.string()), b: z.string() }),
      v.object({ a: v.array(v.string()), b: v.string() }),
      type({ a: "string[]", b: "string" }),
    ];
    for (const schema of schemas) {
      for (const error of refusals(schema, { a: ["", 1], b: 2, password })) {
        assertInstanceOf(error, GuardError);
        assertEquals(error.issues.map(({ path }) => path), [["a", 1], ["b"]]);
        assert(!JSON.stringify(error.issues).includes(password));
      }
    }
  });

  it("is a plain TypeError for a mistake in the program", () => {
    const mistakes = [
      () => Promise.resolve(true),
      z.string().refine(() => Promise.resolve(true)),
      v.pipeAsync(v.string()),
      Date,
      "string",
    ];
    for (const guard of mistakes) {
      for (const error of refusals(guard, "")) {
        assertEquals(error.constructor, TypeError);
      }
    }
  });

  it("names the failing path, and quotes no field", () => {
    const schemas = [
      z.object({ password: z.email() }),
      z.object({ password: z.enum(["a"]) }),
      v.object({ password: v.number() }),
      v.object({ password: v.pipe(v.string(), v.email()) }),
      v.object({ password: v.pipe(v.string(), v.regex(/\d/)) }),
      v.object({ password: v.pipe(v.string(), v.check(() => false)) }),
      type({ password: "'a' | 'b'" }),
      type({ password: "string.email & /^x/" }),
      type({ password: "/^x/" }).or({ token: "string" }),
      type({ password: "string" }).narrow(() => false),
      isString,
    ];
    for (const schema of schemas) {
      for (const { message } of refusals(schema, { password })) {
        assertStringIncludes(message, "password");
        assert(!message.includes(password), message);
      }
    }
  });

  it("quotes no field of an instance, or of a nested object", () => {
    const login = new class Login {
      password = password;
    }();
    for (const value of [login, [{ password }], { user: { password } }]) {
      for (const { message } of refusals(isString, value)) {
        assert(!message.includes(password), message);
      }
    }
  });

  it("lists five of 5,000 issues, and has them all as its cause", () => {
    const lists = [z.array(z.string()), v.array(v.string()), type("string[]")];
    for (const schema of lists) {
      for (const { message, cause } of refusals(schema, Array(5000).fill(0))) {
        assertLess(message.length, 500);
        assertStringIncludes(message, "; 4: ");
        assertStringIncludes(message, "and 4995 more");
        assertEquals((cause as unknown[]).length, 5000);
      }
    }
  });

  it("is short, whatever the value, the path and the schema's message", () => {
    const long = "x".repeat(10_000);
    const nine = (part: unknown) => Array(9).fill(part);
    const errors = [
      ...refusals(isString, nine(nine(nine(long)))),
      ...refusals(z.record(z.string(), z.number(long)), { [long]: "" }),
    ];
    for (const { message } of errors) assertLess(message.length, 500);
  });

  it("does not run a lazy query that the guard returns", () => {
    let runs = 0;
    const errors = refusals(() => ({ then: () => runs++ }), 1);
    for (const { message } of errors) assertStringIncludes(message, "promise");
    assertEquals(runs, 0);
  });
});
