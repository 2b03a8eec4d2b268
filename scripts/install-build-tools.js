// The first step of "prepare". For a global installation, npm runs that script without having installed the
// development dependencies.
import { existsSync } from 'node:fs';
import { isTemporaryClone, restoreGlobalFolder } from './git-install.js';
import { INSTALL_DEPENDENCIES, npm } from './npm.js';

if (isTemporaryClone()) restoreGlobalFolder();
if (!existsSync('node_modules/.bin/tsc') && !npm(...INSTALL_DEPENDENCIES)) process.exit(1);
