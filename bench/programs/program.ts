import type { Data } from "./data.ts";

export const JOINED = "joined strings";
export const JSON_TEXT = "JSON text";
export const NESTED = "nested Maps";

/**
 * Prepares one small program, written with this package and as a competent user
 * writes it without. Each version returns the same result.
 */
export type Program = (data: Data) => {
  ours(): unknown;
  peers: Record<string, () => unknown>;
};
