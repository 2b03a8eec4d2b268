import { readdirSync, readFileSync } from 'node:fs';

/** Returns how many times the reader threads of a process have slept and been woken. */
export function readerWakeUps(pid = process.pid) {
  return readdirSync(`/proc/${pid}/task`)
    .map((thread) => readFileSync(`/proc/${pid}/task/${thread}/status`, 'utf8'))
    .filter((status) => /^Name:\s*evseat-reader/.test(status))
    .reduce((sum, status) => sum + Number(/^voluntary_ctxt_switches:\s*(\d+)/m.exec(status)[1]), 0);
}
