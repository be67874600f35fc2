// What is wrong with the input of a value object.
//
// Reading keeps no record of where it is, so good input pays nothing for paths. A
// field throws `Faults`, and each array or object that they pass on their way out
// puts its own key in front of their paths.

import {
  describePath,
  expecting,
  type Issue,
  type Refusal,
  subject,
} from "../../core/_checks/admit.ts";
import { outline } from "../../core/_checks/show.ts";
import { isObject } from "../../core/_values/is.ts";
import { GuardError } from "../../core/errors.ts";
import type { InputForm } from "./field.ts";

/** Reading stops here, since the issues of a small body could fill the memory. */
const MAX_ISSUES = 100;

/** What is wrong at one place. */
interface Fault {
  /** Makes the message of the error. `position` is the place in an array. */
  describe(position: number | undefined): string;
  /** Their paths start at that place. */
  issues: readonly Issue[];
  options?: ErrorOptions | undefined;
  /** Whether the cause is an error that the user's code threw. */
  wasThrown?: true;
}

interface PlacedFault {
  fault: Fault;
  path: readonly PropertyKey[];
}

/** The errors that are the program's fault, and so never become an issue. */
const mistakes = /* @__PURE__ */ new WeakSet<object>();

/** What each error of `fromJSON` was made from, for a reading further out. */
const origins = /* @__PURE__ */ new WeakMap<object, Faults>();

/** A `TypeError` that `fromJSON` and `schemaOf` throw, and do not report. */
export function mistake(message: string, options?: ErrorOptions): TypeError {
  const error = new TypeError(message, options);
  mistakes.add(error);
  return error;
}

/** Whether `thrown` is a {@link mistake}. */
export function isMistake(thrown: unknown): boolean {
  return mistakes.has(thrown as object);
}

/** @internal */
export class Faults {
  readonly #placed: PlacedFault[] = [];
  #issueCount = 0;

  /** The one `fault`, at the place that is being read. */
  static of(fault: Fault): Faults {
    const faults = new Faults();
    faults.#push({ fault, path: [] });
    return faults;
  }

  /** The faults that `thrown` stands for. A mistake is thrown again. */
  static from(thrown: unknown): Faults {
    if (thrown instanceof Faults) return thrown;
    if (isMistake(thrown)) throw thrown;
    const message = messageOf(thrown);
    return Faults.of({
      describe: () => message,
      issues: [{ message, path: [] }],
      options: { cause: thrown },
      wasThrown: true,
    });
  }

  /**
   * Returns the faults so far, with those of what was `thrown` under `key`. It throws
   * if reading must stop, as `of` and `with` do at the first fault.
   */
  static gather(
    soFar: Faults | undefined,
    thrown: unknown,
    key: PropertyKey,
    form: InputForm,
  ): Faults {
    if (form === "values" && !(thrown instanceof Faults)) throw thrown;
    const faults = soFar ?? new Faults();
    const found = Faults.from(thrown);
    for (const { fault, path } of found.#placed) {
      faults.#push({ fault, path: [key, ...path] });
    }
    if (form === "values" || faults.#isFull()) throw faults;
    return faults;
  }

  /** The issues, each with its whole path. */
  issues(): Issue[] {
    const issues: Issue[] = [];
    for (const { fault, path } of this.#placed) {
      for (const issue of fault.issues.slice(0, MAX_ISSUES - issues.length)) {
        issues.push({ message: issue.message, path: [...path, ...issue.path] });
      }
    }
    if (this.#isFull()) {
      const message = `reading stopped at ${MAX_ISSUES} issues`;
      issues.push({ message, path: [] });
    }
    return issues;
  }

  /** The error of `of` and `with`. */
  toError(): GuardError {
    const first = this.#placed[0]!;
    return new GuardError(describe(first), this.issues(), first.fault.options);
  }

  /** The error of `fromJSON`, whose message has the path of the first fault. */
  toJsonError(): GuardError {
    const first = this.#placed[0]!;
    let message = describe(first);
    if (first.path.length) message += ` (at ${describePath(first.path)})`;
    const others = this.#issueCount - first.fault.issues.length;
    if (this.#isFull()) message += `; reading stopped at ${MAX_ISSUES} issues`;
    else if (others) message += `; and ${others} more`;
    const cause = this.#placed.find(({ fault }) => fault.wasThrown) ?? first;
    const error = new GuardError(message, this.issues(), cause.fault.options);
    origins.set(error, this);
    return error;
  }

  #push(placed: PlacedFault): void {
    if (this.#isFull()) return;
    this.#placed.push(placed);
    this.#issueCount += placed.fault.issues.length;
  }

  #isFull(): boolean {
    return this.#issueCount >= MAX_ISSUES;
  }
}

/** The faults of an `input` that the field `label` has refused. */
export function refused(
  label: string,
  input: unknown,
  refusal: Refusal,
): Faults {
  return Faults.of({
    describe: (position) =>
      `Cannot use ${subject(input, position)} as ${label}: ${refusal.reason}`,
    issues: refusal.issues!,
    options: refusal.options,
  });
}

/** The faults of an `input` that is not the `expected` kind, such as "an array". */
export function wrongKind(
  label: string,
  input: unknown,
  expected: string,
): Faults {
  return refused(label, input, expecting(expected));
}

/**
 * Returns the result of `revive`, a user's reader of one part. If that fails in the
 * `fromJSON` of a value object, the faults keep their own paths.
 */
export function delegate(revive: () => unknown): unknown {
  try {
    return revive();
  } catch (error) {
    throw origins.get(error as object) ?? error;
  }
}

function describe({ fault, path }: PlacedFault): string {
  const key = path.at(-1);
  return fault.describe(typeof key === "number" ? key : undefined);
}

function messageOf(error: unknown): string {
  if (!isObject(error)) return String(error);
  const { message } = error as Error;
  return typeof message === "string" ? message : outline(error);
}
