// Node takes most of a millisecond for each module that it loads, so the source is joined into a few files.
import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'rolldown';

const ENTRIES = ['index', 'compositor/index', 'wayland/index', 'tools/index', 'internals'];
const BUNDLED_PACKAGES = ['eventemitter3', 'js-yaml'];

const noticeOf = (name) => `/*! Includes ${name}.\n\n${readFileSync(`node_modules/${name}/LICENSE`)}*/`;

/** An entry for each TypeScript file of a directory. */
const eachFileIn = (directory, prefix = '') =>
  Object.fromEntries(
    readdirSync(directory)
      .filter((name) => name.endsWith('.ts'))
      .map((name) => [prefix + name.slice(0, -'.ts'.length), `${directory}/${name}`]),
  );

// eventemitter3 is joined in: importing a CommonJS package starts a scanner that takes Node over 10 ms.
const INPUT = { platform: 'node', external: ['js-yaml', '@rgrove/parse-xml'] };

const OUTPUT = {
  postBanner: ({ moduleIds }) =>
    BUNDLED_PACKAGES.filter((name) => moduleIds.some((id) => id.includes(`/${name}/`)))
      .map(noticeOf)
      .join('\n'),
  sourcemap: true,
  comments: false,
  minifyInternalExports: false,
  // V8 checks each use of a `const` or a class for being too early, which makes compiling slower.
  topLevelVar: true,
  // Node decodes and scans pure ASCII faster. Names are kept, so that stack traces can be read.
  minify: {
    compress: false,
    mangle: false,
    codegen: { removeWhitespace: false, asciiOnly: true },
  },
};

const commands = eachFileIn('src/cli/commands', 'commands/');
// That one is part of cli/main.
delete commands['commands/run'];

const library = {
  ...INPUT,
  input: {
    ...Object.fromEntries(ENTRIES.map((name) => [name, `src/${name}.ts`])),
    ...commands,
  },
  output: {
    ...OUTPUT,
    dir: 'dist',
    chunkFileNames: 'chunks/[name].js',
    // All that the main entry imports joins it in one file.
    codeSplitting: { groups: [{ name: 'engine', test: /src\/index\.ts$/ }] },
  },
};

const folderIsCommonJs = {
  name: 'folder-is-commonjs',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
  },
};

// The drop-in's engine must be able to restart after the package, with its dependencies, has been removed.
const bundledYaml = {
  name: 'bundled-yaml',
  load: (id) => (id.endsWith('/load-yaml.ts') ? "export const loadYaml = () => require('js-yaml');" : null),
};

/** A program in one file. It is CommonJS, which Node starts sooner, and can also run from a descriptor. */
const program = (folder, ...plugins) => ({
  platform: 'node',
  input: { main: `src/${folder}/main.ts` },
  treeshake: { moduleSideEffects: false },
  plugins: [folderIsCommonJs, ...plugins],
  output: { ...OUTPUT, dir: `dist/${folder}`, format: 'cjs', strict: true },
});

const examples = {
  input: eachFileIn('examples'),
  platform: 'node',
  external: [/^evseat(\/|$)/],
  output: { dir: 'dist/examples' },
};

export default defineConfig([library, program('cli'), program('drop-in', bundledYaml), examples]);
