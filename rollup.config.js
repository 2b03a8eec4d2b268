// Node takes most of a millisecond for each module that it loads, so tsc's output is joined into a few files.
import { readdirSync, rmSync } from 'node:fs';

const entries = ['index', 'compositor/index', 'wayland/index', 'tools/index', 'cli/main', 'internals'];
const commands = readdirSync('src/cli/commands').map((name) => `cli/commands/${name.replace('.ts', '')}`);

/** Each step saves some milliseconds of start-up. */
const quickToLoad = {
  name: 'quick-to-load',
  renderChunk(code, { name }) {
    if (name !== 'engine') return null;
    const required = code
      // To import one of these, Node first loads all that it could export, or starts a CommonJS scanner.
      .replace(
        /^import ({.*}) from ('(?!node:module).*');$/gm,
        (_, names, source) => `const ${names.replaceAll(' as ', ': ')} = load(${source});`,
      )
      .replace("import { createRequire } from 'node:module';\n", '')
      .replace(/^ *(\/\/.*|\/\*\*[^]*?\*\/)\n/gm, '')
      // Pure ASCII is decoded and scanned faster.
      .replace(/[^\0-~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
    return `import { createRequire } from 'node:module';\nconst load = createRequire(import.meta.url);\n${required}`;
  },
};

rmSync('dist/chunks', { recursive: true, force: true });

export default {
  input: Object.fromEntries([...entries, ...commands].map((name) => [name, `.tsc/${name}.js`])),
  external: [/^node:/, 'eventemitter3'],
  treeshake: false,
  plugins: [quickToLoad],
  output: {
    dir: 'dist',
    chunkFileNames: 'chunks/[name].js',
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    // The dependencies of this module join it.
    manualChunks: { engine: ['.tsc/index.js'] },
  },
};
