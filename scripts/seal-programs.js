// node scripts/seal-programs.js [--if-possible]
// The last step of a build, and of an install, whose Node may be another one. src/start/program.ts says why.
import { resolve } from 'node:path';

try {
  const { sealProgram } = await import('../dist/start/seal.js');
  for (const folder of ['dist/cli', 'dist/drop-in']) sealProgram(resolve(folder));
} catch (error) {
  // A checkout is installed before it is built, and the programs start without this, only more slowly.
  if (!process.argv.includes('--if-possible')) throw error;
}
