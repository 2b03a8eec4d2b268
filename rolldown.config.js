// Node takes most of a millisecond for each module that it loads, so the source is joined into a few files.
import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'rolldown';

const ENTRIES = [
  'index',
  'compositor/index',
  'wayland/index',
  'tools/index',
  'cli/main',
  'drop-in/main',
  'internals',
];
const EVENTEMITTER3_NOTICE = `/*! Includes eventemitter3.\n\n${readFileSync('node_modules/eventemitter3/LICENSE')}*/`;

const typeScriptIn = (directory) =>
  readdirSync(directory)
    .filter((name) => name.endsWith('.ts'))
    .map((name) => name.slice(0, -'.ts'.length));
const commands = typeScriptIn('src/cli/commands').map((name) => `cli/commands/${name}`);
const inputs = (directory, names) =>
  Object.fromEntries(names.map((name) => [name, `${directory}/${name}.ts`]));

export default defineConfig([
  {
    input: inputs('src', [...ENTRIES, ...commands]),
    platform: 'node',
    // eventemitter3 is joined in: importing a CommonJS package starts a scanner that takes Node over 10 ms.
    external: ['js-yaml', '@rgrove/parse-xml'],
    output: {
      dir: 'dist',
      chunkFileNames: 'chunks/[name].js',
      postBanner: ({ name }) => (name === 'engine' ? EVENTEMITTER3_NOTICE : ''),
      sourcemap: true,
      comments: false,
      minifyInternalExports: false,
      // Names stay, for stack traces. Node decodes and scans pure ASCII faster.
      minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
      // All that the main entry imports joins it in one file.
      codeSplitting: { groups: [{ name: 'engine', test: /src\/index\.ts$/ }] },
    },
  },
  {
    input: inputs('examples', typeScriptIn('examples')),
    platform: 'node',
    external: [/^evseat(\/|$)/],
    output: { dir: 'dist/examples' },
  },
]);
