// Generated from src/drop-in/records.ts by scripts/generate-drop-in.js. Do not edit.

/**
 * A hash of the declarations in records.ts. The library accepts only an engine process that has the same
 * version.
 */
export const VERSION = 'evseat-records-d1e05b7b';
