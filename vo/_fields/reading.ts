// One pass over the input of a value object. It knows where in the input it is, and
// what a fault leads to: `of` and `fromJSON` throw at the first, and `schemaOf`
// records each and goes on.

import { describePath, type Issue } from "../../core/_checks/admit.ts";
import { outline } from "../../core/_checks/show.ts";
import { isObject } from "../../core/_values/is.ts";
import { GuardError } from "../../core/errors.ts";

/** What is wrong with the input at one place. */
export interface Fault {
  /** Makes the message of the error, without the path. */
  describe(): string;
  /** Their paths start at that place. */
  issues: readonly Issue[];
  options?: ErrorOptions | undefined;
}

/** Thrown to leave a part of the input whose issues have been recorded. */
const RECORDED = /* @__PURE__ */ Symbol("recorded");

/** The errors that are the program's fault, and so never become an issue. */
const mistakes = /* @__PURE__ */ new WeakSet<object>();

/** What each error of `fromJSON` was made from, for a reading further out. */
const origins = /* @__PURE__ */ new WeakMap<
  object,
  { fault: Fault; path: PropertyKey[] }
>();

/** Returns `error`, which `schemaOf` will now throw rather than report. */
export function asMistake(error: TypeError): TypeError {
  mistakes.add(error);
  return error;
}

/** @internal */
export class Reading {
  /** Whether the input here is a JSON form, and not the value itself. */
  readonly isJson: boolean;
  /** The name or the position of this part within its parent. */
  readonly key: PropertyKey | undefined;
  readonly #parent: Reading | undefined;
  readonly #issues: Issue[] | undefined;

  private constructor(
    isJson: boolean,
    issues?: Issue[],
    parent?: Reading,
    key?: PropertyKey,
  ) {
    this.isJson = isJson;
    this.key = key;
    this.#parent = parent;
    this.#issues = issues;
  }

  /** Starts on the argument of `of` or `with`. */
  static ofValues(): Reading {
    return new Reading(false);
  }

  /** Starts on the argument of `fromJSON`. */
  static ofJson(): Reading {
    return new Reading(true);
  }

  /** Returns the result of `read`, or all the issues that it met, as a schema does. */
  static validate<T>(
    read: (reading: Reading) => T,
  ): { value: T } | { issues: Issue[] } {
    const issues: Issue[] = [];
    const reading = new Reading(true, issues);
    try {
      return { value: read(reading) };
    } catch (error) {
      reading.#record(error);
      return { issues };
    }
  }

  /** Whether this reading is that of a schema. */
  get isValidating(): boolean {
    return this.#issues !== undefined;
  }

  /** The reading of the part under `key`. */
  at(key: PropertyKey): Reading {
    return new Reading(this.isJson, this.#issues, this, key);
  }

  /** The reading of the same part, once it has been revived from its JSON form. */
  revived(): Reading {
    return new Reading(false, this.#issues, this.#parent, this.key);
  }

  /** Reads the part under each of `keys`, and throws unless all of them pass. */
  each<K extends PropertyKey>(
    keys: Iterable<K>,
    read: (key: K, reading: Reading) => void,
  ): void {
    let hasFailed = false;
    for (const key of keys) {
      const reading = this.at(key);
      try {
        read(key, reading);
      } catch (error) {
        reading.#record(error);
        hasFailed = true;
      }
    }
    if (hasFailed) throw RECORDED;
  }

  /** Refuses the input here, or at the path `below`. */
  refuse(fault: Fault, below: PropertyKey[] = []): never {
    const path = [...this.#path(), ...below];
    const issues = fault.issues.map((issue) => ({
      message: issue.message,
      path: [...path, ...issue.path],
    }));
    if (this.#issues) {
      for (const issue of issues) this.#issues.push(issue);
      throw RECORDED;
    }
    const isInJson = this.#root().isJson;
    const where = isInJson && path.length ? ` (at ${describePath(path)})` : "";
    const message = fault.describe() + where;
    const error = new GuardError(message, issues, fault.options);
    if (isInJson) origins.set(error, { fault, path });
    throw error;
  }

  /**
   * Returns the result of `revive`, a user's reader of this part. If that fails in
   * the `fromJSON` of a value object, the fault gets its whole path.
   */
  delegate<T>(revive: () => T): T {
    try {
      return revive();
    } catch (error) {
      const origin = origins.get(error as object);
      if (origin) this.refuse(origin.fault, origin.path);
      throw error;
    }
  }

  /** Makes an issue of what was thrown here, or throws it again. */
  #record(error: unknown): void {
    if (!this.#issues || mistakes.has(error as object)) throw error;
    if (error === RECORDED) return;
    this.#issues.push({ message: messageOf(error), path: this.#path() });
  }

  #root(): Reading {
    const parent = this.#parent;
    return parent ? parent.#root() : this;
  }

  #path(): PropertyKey[] {
    const parent = this.#parent;
    return parent ? [...parent.#path(), this.key!] : [];
  }
}

function messageOf(error: unknown): string {
  if (!isObject(error)) return String(error);
  const { message } = error as Error;
  return typeof message === "string" ? message : outline(error);
}
