// Reads the prototypes of libinput's functions from their definitions in native/libinput/api_*.cc.
import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = 'native/libinput';

/**
 * Returns `{ result, name, parameters }` for each C prototype that starts at the beginning of a line. The
 * result type must be one word (such as `Device*`) or `const char*`.
 */
export function parsePrototypes(source) {
  const matches = source.matchAll(/^([\w*]+(?: char\*)?) (\w+)\(([^)]*)\)/gm);
  return [...matches].map(([, result, name, parameters]) => ({
    result,
    name,
    parameters: parameters.split(','),
  }));
}

export function readLibinputPrototypes() {
  return readdirSync(FOLDER)
    .filter((name) => /^api_.*\.cc$/.test(name))
    .flatMap((name) => parsePrototypes(readFileSync(`${FOLDER}/${name}`, 'utf8')))
    .filter(({ name }) => name.startsWith('libinput_'));
}
