// These tests use libseat's "noop" backend, which opens files directly and needs no daemon. seatd and logind
// are tested in test/kernel.
import { existsSync, fstatSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Session } from '../../../src/index.js';
import { hasAddon } from '../../support/native.js';
import { file, folder } from '../../support/rig.js';

const LIBRARIES = ['/usr/lib', '/usr/lib64', '/usr/lib/x86_64-linux-gnu', '/usr/lib/aarch64-linux-gnu'];
const hasLibseat = LIBRARIES.some((directory) => existsSync(`${directory}/libseat.so.1`));

describe.runIf(hasAddon && hasLibseat)('a session', () => {
  test('opens devices until it is closed', () => {
    vi.stubEnv('LIBSEAT_BACKEND', 'noop');
    const session = Session.open();
    onTestFinished(() => session.close());
    const fd = session.openDevice(file('event0', 'four'));
    expect(fstatSync(fd).size).toBe(4);
    session.closeDevice(fd);
    expect(() => session.openDevice(`${folder()}/none`)).toThrow(expect.objectContaining({ code: 'ENOENT' }));
    session.close();
    expect([session.active, session.fd]).toEqual([false, -1]);
    expect(() => session.openDevice('/dev/null')).toThrow('the session is closed');
  });

  test("reports libseat's reason when it cannot be opened", () => {
    vi.stubEnv('LIBSEAT_BACKEND', 'seatd');
    vi.stubEnv('SEATD_SOCK', `${folder()}/none`);
    expect(() => Session.open()).toThrow(
      /\(libseat: Could not connect to socket \S+none: No such file or directory\)/,
    );
  });
});
