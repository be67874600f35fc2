// Makes a commit take effect once, and tells truly whether it did.
//
// A remote client sends a commit again when its reply is lost. The second copy
// fails the checks that the first has made stale, which looks like a conflict. So
// each commit also writes a receipt, which is read when the commit seems to have
// failed. A receipt's key belongs to one commit at a time and is then used again,
// so there are only as many as there have been commits under way at once.

import { NEVER } from "../_format/envelope.ts";
import type { StoreKey } from "../_format/key_space.ts";
import { compareBytes } from "../_format/writer.ts";
import type { KvStore } from "../store.ts";
import {
  type Check,
  commit,
  expiresByTimer,
  type Mutation,
} from "./requests.ts";
import { resending } from "./retry.ts";

/** How long the store keeps a receipt: ten minutes. */
const LIFETIME = 600_000;

/** No less than a receipt and its check count for in the store's limits on size. */
export const RECEIPT_BYTES = 200;

/** A key for receipts. Its last part is text, so it lies in the range of no map. */
class Mailbox {
  readonly key: StoreKey = [
    "@keyed/receipts",
    Array.from(
      crypto.getRandomValues(new Uint32Array(4)),
      (word) => word.toString(16).padStart(8, "0"),
    ).join(""),
  ];
  /** The version that the store was last known to hold. */
  versionstamp: string | null = null;
  #uses = 0n;

  /** Bytes that this mailbox has not held before. */
  nextReceipt(): Uint8Array {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setBigUint64(0, ++this.#uses, true);
    return bytes;
  }
}

/**
 * Whether a commit has to check its receipt, too, to stop a second copy. It need
 * not if it replaces a version that it checks, for that never comes back. An
 * absence can, when a rival deletes the key.
 */
export function needsReceiptCheck(
  mutations: readonly Mutation[],
  checks: readonly Check[],
): boolean {
  return !checks.some(({ key, versionstamp }) =>
    versionstamp !== null && mutations.some((write) => write.key === key)
  );
}

/** The receipts that this process keeps in one store. */
export class Receipts {
  readonly #store: KvStore;
  readonly #lifetime: number;
  readonly #free: Mailbox[] = [];

  constructor(store: KvStore) {
    this.#store = store;
    // A timer would stop the process from ending. These receipts end with it.
    this.#lifetime = expiresByTimer(store) ? NEVER : LIFETIME;
  }

  /**
   * Makes all of `mutations` once, if `checks` hold. Tells whether it did. A check
   * and a mutation of the same key must have the same array for it.
   */
  async commit(
    mutations: readonly Mutation[],
    checks: readonly Check[],
  ): Promise<boolean> {
    const mailbox = this.#free.pop() ?? new Mailbox();
    const checked = needsReceiptCheck(mutations, checks);
    const { versionstamp } = mailbox;
    let made = await this.#attempt(mailbox, checked, mutations, checks);
    // If the mailbox's last receipt has been swept away, that alone failed the commit.
    if (!made && checked && mailbox.versionstamp !== versionstamp) {
      made = await this.#attempt(mailbox, checked, mutations, checks);
    }
    // After an error the commit may still be on its way, and keeps the mailbox.
    this.#free.push(mailbox);
    return made;
  }

  async #attempt(
    mailbox: Mailbox,
    checked: boolean,
    mutations: readonly Mutation[],
    checks: readonly Check[],
  ): Promise<boolean> {
    const { key, versionstamp } = mailbox;
    const value = mailbox.nextReceipt();
    const expiresAt = Date.now() + this.#lifetime;
    const send = () =>
      commit(
        this.#store,
        [...mutations, { key, value, expiresAt }],
        checked ? [...checks, { key, versionstamp }] : checks,
      );
    let reply;
    try {
      reply = await resending(send);
    } catch (error) {
      if (await this.#holds(mailbox, value).catch(() => false)) return true;
      throw error;
    }
    if (reply.ok) {
      mailbox.versionstamp = reply.versionstamp ?? null;
      return true;
    }
    if (await this.#holds(mailbox, value)) return true;
    if (Date.now() < expiresAt) return false;
    throw new Error(
      "Cannot tell whether a change to KvMap was made: the database took over ten minutes to answer, and its receipt has expired",
    );
  }

  /** Reads a mailbox, and tells whether it holds `receipt`. */
  async #holds(mailbox: Mailbox, receipt: Uint8Array): Promise<boolean> {
    const entry = await resending(() => this.#store.get(mailbox.key));
    mailbox.versionstamp = entry.versionstamp;
    return entry.versionstamp !== null &&
      compareBytes(entry.value as Uint8Array, receipt) === 0;
  }
}
