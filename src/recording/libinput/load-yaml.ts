import type * as JsYaml from 'js-yaml';
import { requireAtRunTime } from '../../text/package-file.js';

/**
 * Loads js-yaml on first use, so that it does not slow down a compositor's start-up. For the drop-in's engine
 * process, the build replaces this file with one that bundles js-yaml.
 */
export const loadYaml = (): typeof JsYaml => requireAtRunTime('js-yaml') as typeof JsYaml;
