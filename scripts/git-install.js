// Supports `npm install` from a git URL. npm clones the repository into a temporary folder, and runs a second
// `npm install` there to get the build tools. Then it packs the clone, and installs that package.
import { existsSync, mkdirSync, readdirSync, realpathSync, renameSync, unlinkSync } from 'node:fs';

/** Whether that second npm is running this script, in the temporary clone. */
export const isTemporaryClone = () =>
  Boolean(process.env._PACOTE_NO_PREPARE_) && realpathSync(process.env.INIT_CWD ?? '/') === realpathSync('.');

/**
 * The second npm inherits --global. So it moves aside the folder that the first one is installing into, and
 * puts a link to the clone in its place. The installation would end with success and a dangling link. This
 * puts the folder back, with the dependencies that are already in it.
 */
export function restoreGlobalFolder() {
  const modules = `${process.env.npm_config_global_prefix}/lib/node_modules`;
  const folder = `${modules}/evseat`;
  if (!existsSync(folder) || realpathSync(folder) !== realpathSync('.')) return;
  unlinkSync(folder);
  const movedAside = readdirSync(modules).find((name) => /^\.evseat-[a-z\d]{8}$/i.test(name));
  if (movedAside) renameSync(`${modules}/${movedAside}`, folder);
  else mkdirSync(folder);
}
