import {
  assertEquals,
  assertStrictEquals,
  assertThrows,
  fail,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertVisible } from "../_testing/vo/observe.ts";
import { Maybe } from "./maybe.ts";
import { When } from "./when.ts";

const [yes, no] = [When.of(true), When.of(false)];
const unreachable = () => fail("The callback ran");
const countArguments = (...args: unknown[]) => args.length;

describe("When", () => {
  it("has two instances", () => {
    assertStrictEquals(Maybe.some("/a").when((path) => path[0] === "/"), yes);
    assertVisible(yes, no, "When { value: true }");
    assertEquals(JSON.stringify([yes, no]), "[true,false]");
    assertThrows(() => When.of(1 as never), TypeError, "a boolean");
  });

  it("runs a callback, with no argument, only if it holds", () => {
    assertEquals(yes.map(countArguments).value, 0);
    assertEquals(yes.flatMap((...args) => Maybe.of(args)).value, []);
    assertEquals(yes.either(countArguments).or(unreachable), 0);
    assertEquals(no.map(unreachable).otherwise("else").value, "else");
    assertEquals(no.flatMap(unreachable).isNone(), true);
    assertEquals(no.either(unreachable).or(countArguments), 0);
    assertThrows(() => yes.flatMap(() => 1 as never), TypeError, "a Maybe");
  });
});
