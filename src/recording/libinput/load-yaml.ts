import type * as JsYaml from 'js-yaml';
import { requireAtRunTime } from '../../text/package-file.js';

/**
 * js-yaml is loaded on first use, so that a compositor does not pay for it at start-up. In the drop-in's
 * engine, the build replaces this file with one that has js-yaml bundled.
 */
export const loadYaml = (): typeof JsYaml => requireAtRunTime('js-yaml') as typeof JsYaml;
