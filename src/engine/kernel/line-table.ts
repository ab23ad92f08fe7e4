// Apart from any import, so that the bundler inlines them.

/** The most that one call scans: small enough for the bytes and the table to stay in cache. */
export const PIECE_SIZE = 1 << 16;

export const HAS_CONTROL = 1;
export const HAS_NON_ASCII = 2;
export const ENDS_IN_CR_LF = 4;
export const FLAG_BITS = 3;
