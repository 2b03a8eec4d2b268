// Generated from records.ts, which says how.

/** Changes with any declaration. A library and an engine work together only if theirs are the same. */
export const VERSION = 'evseat-records-babdbf20';
