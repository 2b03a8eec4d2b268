// npm run test:desktop -- [COMPOSITOR]...
// Installs the Debian package on a virtual machine, and checks it under each compositor. See CONTRIBUTING.md.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checksFor, RESCUE_CHECKS } from './checks.js';
import { COMPOSITORS } from './compositors.js';
import { Desktop } from './desktop.js';
import { Machine } from './machine.js';

const XDG_SHELL = '/usr/share/wayland-protocols/stable/xdg-shell/xdg-shell.xml';

const run = (program, ...args) =>
  execFileSync(program, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
const secondsSince = (start) => `${Math.round((performance.now() - start) / 1000)} s`;

/** Returns the compositors' names, the fastest first. */
function parseCommandLine() {
  const [requested, known] = [process.argv.slice(2), Object.keys(COMPOSITORS)];
  if (requested.some((name) => !known.includes(name))) {
    console.error(`Usage: npm run test:desktop -- [${known.join('|')}]...`);
    process.exit(2);
  }
  return known.filter((name) => requested.length === 0 || requested.includes(name));
}

function buildDisk(names) {
  const packages = new Set(names.flatMap((name) => COMPOSITORS[name].packages));
  return run('test/desktop/make-disk', ...[...packages].sort());
}

/** Builds what the machine finds in /mnt/files. */
function buildFiles(files) {
  const [header, code] = [`${files}/xdg-shell.h`, `${files}/xdg-shell.c`];
  run('wayland-scanner', 'client-header', XDG_SHELL, header);
  run('wayland-scanner', 'private-code', XDG_SHELL, code);
  run(
    'cc',
    '-Wall',
    `-I${files}`,
    '-o',
    `${files}/client`,
    'test/desktop/guest/client.c',
    code,
    '-lwayland-client',
  );
  renameSync(
    run(process.execPath, 'scripts/package-deb.js', '--arch', 'amd64', files),
    `${files}/evseat.deb`,
  );
}

/** Runs checks on a new machine until one fails, and returns how many have passed. */
async function runChecks({ title, compositor, checks, ...options }) {
  const machine = new Machine(options);
  const desktop = new Desktop(machine, compositor);
  let [passed, current, start] = [0, 'booting', performance.now()];
  console.log(`\n${title}`);
  try {
    await machine.waitForBoot();
    console.log(`  booted, with ${await desktop.version()} (${secondsSince(start)})`);
    for (const [name, check] of Object.entries(checks)) {
      [current, start] = [name, performance.now()];
      await check(desktop);
      console.log(`  ok: ${name} (${secondsSince(start)})`);
      passed++;
    }
  } catch (error) {
    console.log(`  FAILED: ${current} (${secondsSince(start)})\n${error.stack}`);
    console.log(await desktop.logs().catch(() => readFileSync(`${options.files}/console.log`, 'utf8')));
  } finally {
    await machine.stop();
  }
  return passed;
}

const names = parseCommandLine();
const disk = buildDisk(names);
const files = mkdtempSync(join(tmpdir(), 'evseat-desktop-'));
process.on('exit', () => rmSync(files, { recursive: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
// The machine's user must be able to run the client.
run('chmod', '755', files);
process.umask(0o022);
buildFiles(files);
console.log(`The disk and the package are ready (${secondsSince(0)})`);

const plans = [
  ...names.map((name) => ({
    title: name,
    compositor: COMPOSITORS[name],
    checks: checksFor(COMPOSITORS[name]),
  })),
  {
    title: `${names[0]}, booted with evseat=off`,
    compositor: COMPOSITORS[names[0]],
    checks: RESCUE_CHECKS,
    kernelArguments: 'evseat=off',
  },
];
const totals = { passed: 0, failed: 0, skipped: 0 };
for (const plan of plans) {
  const passed = await runChecks({ ...plan, disk, files });
  const rest = Object.keys(plan.checks).length - passed;
  totals.passed += passed;
  totals.failed += Math.min(rest, 1);
  totals.skipped += Math.max(rest - 1, 0);
}
console.log(`\nFinished in ${secondsSince(0)}`);
console.log(`${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
process.exitCode = totals.failed > 0 ? 1 : 0;
