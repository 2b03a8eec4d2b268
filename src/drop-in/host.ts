// Identifies the host for the control socket. The engine process is its child.
import { readFileSync } from 'node:fs';
import type { Host } from '../control/protocol.js';

export function describeHost(): Host {
  const pid = process.ppid;
  try {
    return { pid, name: readFileSync(`/proc/${pid}/comm`, 'utf8').trimEnd() };
  } catch {
    // With the mount option hidepid, /proc does not show a privileged host.
    return { pid, name: 'a program' };
  }
}
