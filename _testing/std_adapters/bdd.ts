// Stands in for `@std/testing/bdd` where JSR cannot be reached.

export { afterEach, beforeEach, describe, it } from "node:test";
