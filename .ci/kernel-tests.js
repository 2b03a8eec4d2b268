// Runs "npm run test:kernel", or the given command, in a virtual machine, and passes the tests' commands on
// to QEMU.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';

// The current directory is the only one that both sides can write.
const mailbox = mkdtempSync('.qemu-');
const command = process.argv.length > 2 ? process.argv.slice(2) : ['npm', 'run', 'test:kernel'];
const machine = spawn('.ci/in-vm', ['env', `QEMU_MAILBOX=${mailbox}`, ...command], {
  stdio: 'inherit',
  env: {
    IN_VM_TIMEOUT: '2400',
    ...process.env,
    IN_VM_QEMU_ARGS: `-qmp unix:${mailbox}/qmp,server=on,wait=off -chardev msmouse,id=ms -serial chardev:ms`,
  },
});
const ended = once(machine, 'close');

async function ask(request) {
  const socket = connect(`${mailbox}/qmp`);
  socket.write(`{"execute":"qmp_capabilities"}${request}`);
  let answers = 0;
  for await (const line of createInterface(socket)) {
    if (/^{"(return|error)"/.test(line)) answers++;
    // The first answer is that to the greeting.
    if (answers < 2) continue;
    socket.destroy();
    return line;
  }
}

for (; machine.exitCode === null && machine.signalCode === null; await sleep(20)) {
  if (!existsSync(`${mailbox}/request`)) continue;
  const request = readFileSync(`${mailbox}/request`, 'utf8');
  rmSync(`${mailbox}/request`);
  writeFileSync(`${mailbox}/reply.new`, await ask(request));
  renameSync(`${mailbox}/reply.new`, `${mailbox}/reply`);
}
rmSync(mailbox, { recursive: true });
process.exitCode = (await ended)[0] ?? 1;
