// The real seatd. It takes over the terminals, so it is only for the throw-away machine.
import { existsSync, rmSync } from 'node:fs';
import { start, until } from './machine.js';

const SEATD_SOCKET = '/run/seatd.sock';

/** It serves root and the user nobody until the test ends. */
export async function startSeatd(t) {
  rmSync(SEATD_SOCKET, { force: true });
  const seatd = start(t, 'seatd', ['-u', 'nobody']);
  await until(() => existsSync(SEATD_SOCKET));
  return seatd;
}
