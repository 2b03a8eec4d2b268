// Locates the headers that are installed with Node.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';

/** The folder that has Node's headers in include/node. */
export const nodePrefix = process.env.npm_config_nodedir || dirname(dirname(process.execPath));

export const hasNodeHeaders = existsSync(`${nodePrefix}/include/node/common.gypi`);

/**
 * A Node that uses a shared libuv, as conda-forge's does, has uv.h in include/ instead of include/node. That
 * folder is searched last, so that its other headers do not replace the system's.
 */
export const libuvFlags = existsSync(`${nodePrefix}/include/node/uv.h`)
  ? []
  : ['-idirafter', `${nodePrefix}/include`];
