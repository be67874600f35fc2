// The anchors of a value are the objects in it that are compared by identity.
// Once one of them is collected, nothing can be equal to that value again.

import { isUnordered } from "../../core/_values/content_kind.ts";
import { identityOf } from "../../core/_values/identity.ts";
import { isReference } from "../../core/_values/is.ts";
import {
  type Classifier,
  HASHABLE,
  IDENTITY,
  PLAIN,
} from "../../core/_values/kind.ts";
import { symbolsOf } from "../../core/_values/properties.ts";

/**
 * Adds the anchors of `value` to `anchors`. It checks no limits, so the value
 * must have just been hashed.
 */
export function findAnchors(
  value: unknown,
  anchors: object[],
  kindOf: Classifier,
): void {
  if (!isReference(value)) return;
  let parts: Iterable<unknown>;
  if (Array.isArray(value)) {
    parts = value;
  } else {
    const kind = typeof value === "function" ? IDENTITY : kindOf(value);
    if (kind === IDENTITY) anchors.push(value);
    if (kind === IDENTITY || kind === HASHABLE || ArrayBuffer.isView(value)) {
      return;
    }
    if (kind === PLAIN) {
      const values = Object.values(value);
      for (const key of symbolsOf(value)) values.push(value[key as never]);
      parts = values;
    } else {
      const content = kind.parts(value as never);
      parts = isUnordered(content) ? content : Array.from(content);
    }
  }
  for (const part of parts) findAnchors(part, anchors, kindOf);
}

/** Each anchor once, in an order that is the same for all equal values. */
export function distinctAnchors(anchors: object[]): object[] {
  return anchors.length < 2
    ? anchors
    : [...new Set(anchors)].sort((a, b) => identityOf(a) - identityOf(b));
}

/** Wraps `content` so that it stays alive only while all the anchors do. */
export function seal(content: object, anchors: object[]): object {
  // The first anchor is outermost.
  return anchors.reduceRight(
    (inner, anchor) => new WeakMap().set(anchor, inner),
    content,
  );
}

/**
 * What {@link seal} wrapped, if it was given the same anchors. There must be as
 * many as it was given.
 */
export function unseal(sealed: object, anchors: object[]): object | undefined {
  let inner: object | undefined = sealed;
  for (const anchor of anchors) {
    inner = (inner as WeakMap<object, object> | undefined)?.get(anchor);
  }
  return inner;
}
