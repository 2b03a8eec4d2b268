// A virtual machine that runs in QEMU's software emulation, without a network. Its changes to the disk are
// discarded. guest/agent.js is the other end of the requests.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
const REQUEST_TIMEOUT = 600_000;
const KERNEL_ARGUMENTS = [
  'console=ttyS0 quiet rw panic=-1 mitigations=off cryptomgr.notests tsc=reliable no_timer_check audit=0 apparmor=0',
  // With fixed addresses, QEMU need not translate a program again each time that it starts.
  'norandmaps',
].join(' ');

const escapeCommas = (path) => path.replaceAll(',', ',,');
const share = (tag, path) =>
  `local,mount_tag=${tag},path=${escapeCommas(path)},security_model=none,multidevs=remap,readonly=on`;

function qemuArguments({ disk, files, kernelArguments = '' }) {
  return [
    ['-nodefaults', '-no-user-config', '-no-reboot', '-display', 'none', '-nic', 'none'],
    ['-accel', 'tcg,thread=multi', '-smp', '2', '-cpu', 'Nehalem', '-machine', 'pc,vmport=off', '-m', '3G'],
    ['-kernel', `${disk}/vmlinuz`, '-initrd', `${disk}/initrd`],
    ['-append', `${KERNEL_ARGUMENTS} ${kernelArguments}`],
    ['-drive', `file=${escapeCommas(disk)}/disk.img,if=virtio,format=raw,snapshot=on`],
    ['-device', 'virtio-vga,xres=800,yres=600'],
    ['-virtfs', share('project', PROJECT), '-virtfs', share('files', files)],
    ['-serial', `file:${files}/console.log`],
    ['-chardev', 'stdio,id=agent,signal=off'],
    ['-device', 'virtio-serial', '-device', 'virtserialport,chardev=agent,name=agent'],
  ].flat();
}

export const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;

export class Machine {
  #qemu;
  #closed;
  #pending = new Map();
  #nextId = 0;

  /**
   * Starts QEMU. `disk` is the folder that make-disk prints. The folder `files` appears as /mnt/files, and
   * receives console.log.
   */
  constructor(options) {
    // The kernel kills QEMU when this process ends, even if this process is killed.
    this.#qemu = spawn('setpriv', ['--pdeathsig', 'KILL', 'qemu-system-x86_64', ...qemuArguments(options)], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.#closed = once(this.#qemu, 'close');
    // A write fails only if QEMU has ended, which #replyTo reports.
    this.#qemu.stdin.on('error', () => {});
    createInterface(this.#qemu.stdout).on('line', (line) => {
      const reply = JSON.parse(line);
      this.#pending.get(reply.id)?.(reply);
    });
  }

  /** Call this at once, and wait for it before any other method. */
  async waitForBoot() {
    await this.#replyTo('boot', 'booting');
    // The status is not 0 if any service has failed, which need not concern the tests.
    await this.attempt('systemctl is-system-running --wait; udevadm settle');
  }

  async stop() {
    this.#qemu.kill('SIGKILL');
    await this.#closed;
  }

  /** Runs a bash script as root, and returns `{ status, stdout, stderr }`. */
  attempt(script) {
    return this.#request('run', script);
  }

  /** Runs a bash script as root, and returns its output. The script must succeed. */
  async run(script) {
    const { status, stdout, stderr } = await this.attempt(script);
    assert.equal(status, 0, `${script}\nexited with ${status}:\n${stdout}${stderr}`);
    return stdout.trim();
  }

  read(path) {
    return this.#request('read', path);
  }

  /** Each step is `[device, method, ...arguments]`, with a method from test/support/simulators.js. */
  input(steps) {
    return this.#request('input', steps);
  }

  /** Plugs a device in again, after the step `[device, 'unplug']`. */
  plug(device) {
    return this.#request('plug', device);
  }

  #request(type, argument) {
    const id = this.#nextId++;
    this.#qemu.stdin.write(`${JSON.stringify({ id, type, argument })}\n`);
    return this.#replyTo(id, `${type} ${argument}`);
  }

  async #replyTo(id, what) {
    let timer;
    const { result, error } = await new Promise((resolve) => {
      this.#pending.set(id, resolve);
      this.#closed.then(() => resolve({ error: 'the virtual machine has stopped' }));
      timer = setTimeout(resolve, REQUEST_TIMEOUT, { error: 'timed out' });
    });
    clearTimeout(timer);
    this.#pending.delete(id);
    if (error) throw new Error(`${what}: ${error}`);
    return result;
  }
}
