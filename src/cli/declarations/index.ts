import type { Declaration } from '../declaration.js';
import { CALIBRATE } from './calibrate.js';
import { CONFIG } from './config.js';
import { DEBUG_EVENTS } from './debug-events.js';
import { DEMO } from './demo.js';
import { DISABLE } from './disable.js';
import { DOCTOR } from './doctor.js';
import { ENABLE } from './enable.js';
import { FORWARD } from './forward.js';
import { LIST_DEVICES } from './list-devices.js';
import { MEASURE } from './measure.js';
import { QUIRKS } from './quirks.js';
import { RECORD } from './record.js';
import { REPLAY } from './replay.js';
import { RUN } from './run.js';
import { SEATS } from './seats.js';
import { SET } from './set.js';
import { STATUS } from './status.js';
import { TOGGLE } from './toggle.js';
import { UNSET } from './unset.js';
import { VIEW } from './view.js';

/** Every command, in the order of `evseat --help`. */
export const COMMANDS: readonly Declaration[] = [
  RUN,
  ENABLE,
  DISABLE,
  STATUS,
  SET,
  TOGGLE,
  UNSET,
  DOCTOR,
  LIST_DEVICES,
  DEBUG_EVENTS,
  DEMO,
  REPLAY,
  RECORD,
  VIEW,
  QUIRKS,
  MEASURE,
  CALIBRATE,
  SEATS,
  CONFIG,
  FORWARD,
];
