export const FIRST_BATCH_SIZE = 100;
export const MAX_BATCH_SIZE = 1000;
/** The size to aim for, in characters, so that wide records come in smaller batches. */
export const BATCH_LENGTH = 1_000_000;
