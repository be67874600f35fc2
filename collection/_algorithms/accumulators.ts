// The running state of each statistic. A method such as `sum` keeps one, and
// `summarizeBy` one for each group, so the two cannot disagree.
//
// They are classes because a field holds a float in place, where a captured
// variable would box each one.

import { show } from "../../core/_checks/show.ts";
import { compareValues, isMissing } from "../../core/_values/order.ts";
import { quotient, SAFE_SIZE, sumError } from "../../core/_values/rounding.ts";
import type { Equivalence } from "../../core/equivalence.ts";
import {
  holds,
  isNothing,
  type ItemCallback,
  settled,
  wrongItem,
} from "../_arguments/answers.ts";
import { actionOn } from "../_arguments/path.ts";
import { KeyIndex } from "../_engine/key_index.ts";
import { medianOf } from "./quantiles.ts";

/** Takes the answer for each item in turn, and gives one result. */
export interface Accumulator {
  /** `key` is the item's, for errors. */
  add(answer: unknown, key: unknown): void;
  result(): unknown;
}

/** Counts the answers that are truthy, or with `isOfValues` those that are no gap. */
export class Count implements Accumulator {
  #count = 0;
  readonly #isOfValues: boolean;

  constructor(isOfValues = false) {
    this.#isOfValues = isOfValues;
  }

  add(answer: unknown): void {
    if (this.#isOfValues ? !isNothing(answer) : holds(answer)) this.#count++;
  }

  result(): number {
    return this.#count;
  }
}

/** Counts the answers that differ under an equivalence. */
export class Distinct implements Accumulator {
  readonly #seen: KeyIndex;

  constructor(equivalence: Equivalence<unknown>, expected?: number) {
    this.#seen = new KeyIndex(equivalence, expected);
  }

  add(answer: unknown): void {
    if (!isNothing(answer)) this.#seen.add(settled(answer));
  }

  result(): number {
    return this.#seen.size;
  }
}

/** Keeps a sum of 2 ** 53 of the largest numbers below `SAFE_SIZE`. */
const SMALL_SCALE = 2 ** -100;

/** The compensated sum, or the mean, of numbers or of bigints. */
export class Total implements Accumulator {
  #sum = 0;
  #error = 0;
  /** What `sum` and `error` are multiplied by, so that they do not overflow. */
  #scale = 1;
  #count = 0;
  #bigSum: bigint | undefined;
  readonly #select: unknown;
  readonly #isMean: boolean;

  /** `select` is only named in errors. */
  constructor(select: unknown, isMean: boolean) {
    this.#select = select;
    this.#isMean = isMean;
  }

  add(answer: unknown, key: unknown): void {
    if (typeof answer === "number" && this.#bigSum === undefined) {
      if (Math.abs(this.#sum + answer) >= SAFE_SIZE) this.#scaleDown();
      const scaled = answer * this.#scale;
      const sum = this.#sum + scaled;
      this.#error += sumError(this.#sum, scaled, sum);
      this.#sum = sum;
      this.#count++;
    } else if (!isNothing(answer)) this.#addBigint(answer, key);
  }

  #scaleDown(): void {
    if (this.#scale === SMALL_SCALE) return;
    this.#scale = SMALL_SCALE;
    this.#sum *= SMALL_SCALE;
    this.#error *= SMALL_SCALE;
  }

  #addBigint(answer: unknown, key: unknown): void {
    const isBig = this.#bigSum !== undefined;
    if (typeof answer === "bigint" && (isBig || !this.#count)) {
      this.#bigSum = (this.#bigSum ?? 0n) + answer;
      this.#count++;
      return;
    }
    const type = isBig ? "a bigint" : "a number";
    throw wrongItem(
      actionOn(this.#isMean ? "average" : "sum", this.#select),
      answer,
      key,
      typeof answer === "number" || typeof answer === "bigint"
        ? `${type} like those before it`
        : `${type}, null or undefined`,
    );
  }

  /** Adds a whole list to a new total. Leading numbers are added in registers. */
  addList(
    values: readonly unknown[],
    callback: ItemCallback | undefined,
  ): void {
    let sum = 0;
    let error = 0;
    let count = 0;
    let answer;
    let i = 0;
    for (; i < values.length; i++) {
      answer = callback ? callback(values[i], i) : values[i];
      if (typeof answer === "number") {
        const next = sum + answer;
        if (Math.abs(next) >= SAFE_SIZE) break;
        error += sumError(sum, answer, next);
        sum = next;
        count++;
      } else if (!isNothing(answer)) break;
    }
    this.#sum = sum;
    this.#error = error;
    this.#count = count;
    if (i < values.length) this.add(answer, i);
    for (i++; i < values.length; i++) {
      this.add(callback ? callback(values[i], i) : values[i], i);
    }
  }

  result(): number | bigint | undefined {
    if (this.#count === 0) return this.#isMean ? undefined : 0;
    if (this.#bigSum !== undefined) {
      return this.#isMean ? bigMean(this.#bigSum, this.#count) : this.#bigSum;
    }
    // An infinite sum has `NaN` as its error, and there is nothing to correct.
    if (!Number.isFinite(this.#sum)) return this.#sum;
    const scaled = this.#isMean
      ? quotient(this.#sum, this.#error, this.#count)
      : this.#sum + this.#error;
    return scaled / this.#scale;
  }
}

function bigMean(sum: bigint, count: number): number {
  if (Number.isSafeInteger(Number(sum))) return Number(sum) / count;
  const divisor = BigInt(count);
  return Number(sum / divisor) + Number(sum % divisor) / count;
}

/** Whether `answer` is a number rather than a gap. Anything else is an error. */
function isFigure(
  answer: unknown,
  key: unknown,
  action: string,
  select: unknown,
): answer is number {
  if (typeof answer === "number") return true;
  if (isNothing(answer)) return false;
  const expected = "a number, null or undefined";
  throw wrongItem(actionOn(action, select), answer, key, expected);
}

/**
 * The standard deviation, by Welford's method. Numbers are measured from the first
 * one, so that large ones that lie close together, such as times, lose no digits.
 */
export class Deviation implements Accumulator {
  #count = 0;
  #origin = 0;
  #mean = 0;
  #squares = 0;
  readonly #select: unknown;
  readonly #isPopulation: boolean;

  /** `select` is only named in errors. */
  constructor(select: unknown, isPopulation = false) {
    this.#select = select;
    this.#isPopulation = isPopulation;
  }

  add(answer: unknown, key: unknown): void {
    if (!isFigure(answer, key, "measure", this.#select)) return;
    if (this.#count === 0) this.#origin = answer;
    this.#count++;
    const figure = answer - this.#origin;
    const distance = figure - this.#mean;
    this.#mean += distance / this.#count;
    this.#squares += distance * (figure - this.#mean);
  }

  result(): number | undefined {
    const divisor = this.#isPopulation ? this.#count : this.#count - 1;
    return divisor > 0 ? Math.sqrt(this.#squares / divisor) : undefined;
  }
}

/** The least or the greatest answer. Of those that tie, it keeps the first. */
export class Extreme implements Accumulator {
  #best: unknown;
  readonly #select: unknown;
  readonly #sign: number;

  /** `select` is only named in errors. The sign is -1 for the least. */
  constructor(select: unknown, sign: 1 | -1) {
    this.#select = select;
    this.#sign = sign;
  }

  /** Tells whether `answer` is the best so far. */
  add(answer: unknown, key: unknown): boolean {
    const best = this.#best;
    const isBest = typeof answer === "number" && typeof best === "number"
      ? this.#sign > 0 ? answer > best : answer < best
      : this.#beats(answer, best, key);
    if (isBest) this.#best = answer;
    return isBest;
  }

  #beats(answer: unknown, best: unknown, key: unknown): boolean {
    if (isMissing(answer)) return false;
    try {
      // The first meets itself, so that a lone value with no order is refused.
      const order = compareValues(answer, best ?? answer);
      return best === undefined || this.#sign * order > 0;
    } catch (cause) {
      if (!(cause instanceof TypeError)) throw cause;
      const action = actionOn("rank", this.#select);
      throw new TypeError(
        `Cannot ${action} the item at key ${show(key)}. ${cause.message}`,
        { cause },
      );
    }
  }

  result(): unknown {
    return this.#best;
  }
}

/** Keeps every number, and gives what `finish` makes of them, if there are any. */
export class Ranking implements Accumulator {
  readonly #figures: number[] = [];
  readonly #select: unknown;
  readonly #finish: (figures: number[]) => unknown;

  /** `select` is only named in errors. The default result is the median. */
  constructor(
    select: unknown,
    finish: (figures: number[]) => unknown = medianOf,
  ) {
    this.#select = select;
    this.#finish = finish;
  }

  add(answer: unknown, key: unknown): void {
    if (isFigure(answer, key, "rank", this.#select)) this.#figures.push(answer);
  }

  result(): unknown {
    return this.#figures.length ? this.#finish(this.#figures) : undefined;
  }
}
