// Runs under the set-up of `docs/interop.md`, which makes the runner's functions
// global. The task reads the snapshots that this writes.

import { collections } from "./collections.js";

const { describe, expect, it } = globalThis;

for (
  const { name, holding, full, differentPairs, isDeferred, isOpaque }
    of collections
) {
  describe(name, () => {
    if (!isDeferred) {
      it("has a snapshot with a bigint key", () => {
        expect(holding(4242n)).toMatchSnapshot();
      });
    }

    it("differs from other contents with equalityTester", () => {
      for (const [a, b] of differentPairs()) expect(a).not.toEqual(b);
    });

    // Its keys are new instances each time, which `equals` tells apart.
    if (isOpaque || name === "ObjectStorage") return;
    it("equals its like with equalityTester", () => {
      expect(full()).toEqual(full());
    });
  });
}
