// The limits of Deno KV.

/** The bytes in one key, as the store encodes it. */
export const MAX_KEY_BYTES = 2048;
/** The bytes in one value. */
export const MAX_VALUE_BYTES = 65_536;
/** The keys in one `getMany`. */
export const MAX_READS = 10;
/** The entries in one page of a listing. */
export const MAX_PAGE = 500;
/** The checks in one atomic operation. A self-hosted server allows only 10. */
export const MAX_CHECKS = 100;
/** The mutations in one atomic operation. */
export const MAX_MUTATIONS = 1000;
/** The bytes in one atomic operation: 800 KiB. */
export const MAX_ATOMIC_BYTES = 819_200;
/** The bytes of all the keys in one atomic operation: 80 KiB. */
export const MAX_ATOMIC_KEY_BYTES = 81_920;
