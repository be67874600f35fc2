import { assertThrows } from "@std/assert";
import { CycleGuard } from "./cycle_guard.ts";

Deno.test("CycleGuard knows the containers that it is inside of, at any depth", () => {
  const guard = new CycleGuard(() => "walk");
  const containers = Array.from({ length: 50 }, () => ({}));
  for (const container of containers) guard.enter(container);
  while (containers.length) {
    for (const container of containers) {
      assertThrows(() => guard.enter(container), TypeError, "Cannot walk");
    }
    const last = containers.pop();
    guard.leave(last);
    guard.enter(last);
    guard.leave(last);
  }
});

Deno.test("CycleGuard allows 1,000 levels", () => {
  const guard = new CycleGuard("walk");
  for (let depth = 0; depth < 1000; depth++) guard.enter({});
  assertThrows(() => guard.enter({}), RangeError, "1,000 levels");
});
