// Decides which of a database's writes the test server loses.

import type { Loss } from "../../_testing/kv/network.ts";

/** A promise, and the function that resolves it. */
function gate(): { opened: Promise<void>; open(): void } {
  let open!: () => void;
  return { opened: new Promise((resolve) => open = resolve), open };
}

/** The losses that tests have asked for. */
export class Faults {
  #nth = Infinity;
  #writes = 0;
  #next: Loss | undefined;
  #held = gate();
  #dropped = gate();

  /** Carries out a test's command, from `_testing/kv/network.ts`. */
  async obey(command: string, parameters: URLSearchParams): Promise<void> {
    if (command === "lose-every") {
      this.#nth = Number(parameters.get("nth"));
    } else if (command === "hold-next") {
      this.#next = parameters.get("loss") as Loss;
      [this.#held, this.#dropped] = [gate(), gate()];
    } else if (command === "await-held") {
      await this.#held.opened;
    } else if (command === "drop-held") {
      this.#dropped.open();
    } else {
      throw new Error(`There is no command ${command}`);
    }
  }

  /** Lets a write through to `storage`, or not. Returns its reply, or how it is lost. */
  async pass(storage: () => Promise<Uint8Array>): Promise<Uint8Array | Loss> {
    const loss = this.#next;
    if (!loss) {
      const reply = await storage();
      return ++this.#writes % this.#nth ? reply : "reply";
    }
    this.#next = undefined;
    if (loss !== "request") await storage();
    this.#held.open();
    await this.#dropped.opened;
    return loss;
  }
}
