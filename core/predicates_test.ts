import { assertEquals } from "@std/assert";
import * as predicates from "./predicates.ts";

Deno.test("each predicate accepts its own type and no other", () => {
  const [list, record, bare] = [[1], { a: 1 }, Object.create(null)];
  const values = [
    ...["", 2, 0.5, NaN, false, 1n, list, record, bare, Math.abs],
    ...[null, undefined, new Date(0), new Map(), Object("text")],
  ];
  const accepted = Object.entries(predicates)
    .map(([name, test]) => [name, values.filter((value) => test(value))]);
  assertEquals(Object.fromEntries(accepted), {
    isArray: [list],
    isBigInt: [1n],
    isBoolean: [false],
    isFunction: [Math.abs],
    isInteger: [2],
    isNumber: [2, 0.5],
    isRecord: [record, bare],
    isString: [""],
  });
});
