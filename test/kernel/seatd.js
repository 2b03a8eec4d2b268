// Runs the real seatd. It takes over the virtual terminals, so use it only in the test VM.
import { existsSync, rmSync } from 'node:fs';
import { start, until } from './machine.js';

const SEATD_SOCKET = '/run/seatd.sock';

/** Starts seatd for root and the user nobody. It is stopped when the test ends. */
export async function startSeatd(t) {
  rmSync(SEATD_SOCKET, { force: true });
  const seatd = start(t, 'seatd', ['-u', 'nobody']);
  await until(() => existsSync(SEATD_SOCKET));
  return seatd;
}
