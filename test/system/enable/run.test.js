// What "evseat run" says about a privileged compositor, before and after "evseat enable".
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { compileProgram } from '../drop-in/build.js';
import { isRoot } from '../drop-in/hosts.js';
import { LIBRARY, machine, NOBODY, NODE, PACKAGE, SYSTEM_LIBINPUT } from './machine.js';

test.runIf(isRoot)('it says what the compositor behind a launcher or a script really gets', async () => {
  const { sh, bootWith } = await machine();
  sh(`cd /usr/local/bin; cp /usr/bin/env start-hyprland; cp -a /opt/bin/Hyprland /opt/bin/own
    printf '#!/bin/sh\\n/opt/bin/own' >session; chmod 755 session; cp -a ${PACKAGE} /opt/other`);
  const run = (args, evseat = 'evseat') => sh(`${NOBODY} ${evseat} run ${args} </dev/null`);
  const stays = (name) =>
    new RegExp(`^evseat: \\S+/${name} has file capabilities.*evseat enable"\non libinput\n$`);
  expect(run('-- start-hyprland /opt/bin/own')).toMatch(stays('own'));
  expect(run('-- start-hyprland true').split(',')[0]).toBe(
    'evseat: /usr/local/bin/Hyprland has file capabilities',
  );
  expect(run('-- session')).toMatch(stays('own'));
  expect(run('-- sway')).toBe('on evseat\n');

  sh('evseat enable');
  expect([run('-- session'), run('--set tap=on -- sway')]).toEqual(['on evseat\n', 'on evseat\n']);
  expect(run('--set tap=on -- session')).toMatch(/flags of this command will not reach it.*\non evseat\n$/);
  expect(run('-- session', `${NODE} /opt/other/dist/cli/main.js`)).toContain(
    `enabled, ${LIBRARY}\non evseat`,
  );
  expect(run('--quirks-dir /nowhere -- sway')).toMatch(/on the enabled evseat.*\non evseat\n$/);

  bootWith('evseat=off');
  expect(run('-- sway')).toMatch(/^evseat: evseat=off is on the kernel command line.*\n.*\non libinput\n$/);
});

test.runIf(isRoot)("it says if the program's run path leads to another libinput", async () => {
  const { sh } = await machine();
  const flag = `-Wl,--disable-new-dtags,-rpath,${dirname(SYSTEM_LIBINPUT)}`;
  const output = sh(`evseat run -- ${compileProgram('idle-host', undefined, flag)} </dev/null`);
  expect(output).toMatch(/^evseat: the program's run path .* will stay on that libinput.*\non libinput\n$/);
});
