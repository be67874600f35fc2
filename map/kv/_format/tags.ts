// The first byte of each encoded value. These numbers are stored in users'
// databases: a new type takes a free one, and none ever changes. Their order is
// the order in which keys of different types are listed. See docs/kv_format.md.

/** Closes a string or a container. It sorts before all content. */
export const END = 0x00;
export const UNDEFINED = 0x10;
export const NULL = 0x11;
export const FALSE = 0x12;
export const TRUE = 0x13;
export const NEGATIVE = 0x20;
export const POSITIVE = 0x21;
export const NAN = 0x22;
export const NEGATIVE_BIGINT = 0x28;
export const POSITIVE_BIGINT = 0x29;
export const STRING = 0x30;
export const DATE = 0x40;
/** A built-in that its text describes: a pattern, a URL or a Temporal value. */
export const TEXTUAL = 0x41;
export const BINARY = 0x42;
export const ARRAY = 0x50;
export const RECORD = 0x51;
export const MAP = 0x52;
export const SET = 0x53;
export const HASH_MAP = 0x54;
export const HASH_SET = 0x55;
/** Never a tag, so that it can bound a range of keys. */
export const BEYOND = 0xff;

/** Inside a string, stands before a byte of 0 or 1, which is raised by one. */
export const ESCAPE = 0x01;
