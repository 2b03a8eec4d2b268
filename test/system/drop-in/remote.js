// Runs remote.c, and exposes libinput's functions as methods without the prefix `libinput_`. The tests call
// such an object `c`, since its methods are C calls.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { parsePrototypes, readLibinputPrototypes } from '../../../scripts/libinput-prototypes.js';

const OTHER_PROTOTYPES = `
void* remote_hooks()
void* remote_log_handler()
int remote_readable(int, int)
const char* remote_last_log_format()
int remote_waits()
void remote_continue_in_next_wait(int)
void remote_call_in_next_hook(const char*, void*)
void* udev_new()
void* udev_unref(void*)
void* udev_device_unref(void*)
const char* udev_device_get_property_value(void*, const char*)
int udev_device_has_tag(void*, const char*)
const char* udev_device_get_syspath(void*)
const char* udev_device_get_devnode(void*)
const char* getenv(const char*)
void* signal(int, void*)
int sigprocmask(int, void*, void*)
int sched_setscheduler(int, int, void*)
int open(const char*, int)
int prctl(int, int, int, int, int)
int ptrace(int, int, void*, void*)
int setpriority(int, int, int)
int waitpid(int, void*, int)
`;

export const LIBINPUT_PROTOTYPES = readLibinputPrototypes();

const doublesIn = (hex) => [...new Float64Array(Uint8Array.from(Buffer.from(hex, 'hex')).buffer)];
const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

/** For a C result type, returns remote.c's letter for it and a function that parses the result. */
function resultKind(type) {
  if (type === 'double') return ['d', (hex) => doublesIn(hex)[0]];
  if (type === 'Area') return ['a', doublesIn];
  if (type === 'const char*') {
    return ['s', (hex) => (hex === 'null' ? null : Buffer.from(hex, 'hex').toString())];
  }
  if (type === 'uint32_t' || type === 'unsigned') return ['i', (text) => Number(text) >>> 0];
  if (type === 'void') return ['i', () => undefined];
  return [type.endsWith('*') || type === 'uint64_t' ? 'l' : 'i', Number];
}

function argumentOf(value, parameter = '') {
  if (typeof value === 'string') return `b${Buffer.from(`${value}\0`).toString('hex')}`;
  if (ArrayBuffer.isView(value)) return `b${bytesOf(value).toString('hex')}`;
  return `${/^\s*double /.test(parameter) ? 'd' : 'i'}${Number(value)}`;
}

function openBlockingPipe(path) {
  execFileSync('mkfifo', [path]);
  // Opening one end alone would wait for the other.
  const both = openSync(path, 'r+');
  const ends = { reading: openSync(path, 'r'), writing: openSync(path, 'w') };
  closeSync(both);
  return ends;
}

export class Remote {
  /** The hooks' calls and the log lines, in order. */
  journal = [];
  #received = '';
  #stderr;

  /** The first parameter is the command line that starts remote.c. */
  constructor([command, ...args], env) {
    const folder = mkdtempSync(`${tmpdir()}/evseat-remote-`);
    const [requests, answers] = ['requests', 'answers'].map((name) => openBlockingPipe(`${folder}/${name}`));
    // A call blocks this process, so a pipe for stderr could fill up and block the host.
    this.#stderr = openSync(`${folder}/stderr`, 'a');
    rmSync(folder, { recursive: true });
    this.child = spawn(command, args, { env, stdio: [requests.reading, answers.writing, this.#stderr] });
    [requests.reading, answers.writing].forEach(closeSync);
    this.exit = once(this.child, 'close').then(([status, signal]) => status ?? signal);
    this.requests = requests.writing;
    this.answers = answers.reading;
    for (const prototype of [...LIBINPUT_PROTOTYPES, ...parsePrototypes(OTHER_PROTOTYPES)]) {
      this[prototype.name.replace(/^libinput_/, '')] = (...values) => this.#call(prototype, values);
    }
  }

  get stderr() {
    return readFileSync(`/proc/self/fd/${this.#stderr}`, 'utf8');
  }

  /** Ends the host, and resolves to its exit status. */
  end() {
    if (this.requests >= 0) [this.requests, this.answers].forEach(closeSync);
    this.requests = -1;
    return this.exit;
  }

  /** A typed array is passed as a buffer, and afterwards holds what the function wrote to it. */
  #call({ result, name, parameters }, values) {
    const [letter, read] = resultKind(result);
    const words = values.map((value, index) => argumentOf(value, parameters[index]));
    writeSync(this.requests, `${[letter, name, ...words].join(' ')}\n`);
    let line = this.#line(name);
    for (; line.startsWith('#'); line = this.#line(name)) this.journal.push(line.slice(1));
    const [answer, ...buffers] = line.split(' ');
    values
      .filter((_, index) => words[index].startsWith('b'))
      .forEach((value, index) => ArrayBuffer.isView(value) && bytesOf(value).write(buffers[index], 'hex'));
    return read(answer);
  }

  #line(name) {
    const bytes = Buffer.allocUnsafe(4096);
    while (!this.#received.includes('\n')) {
      const size = readSync(this.answers, bytes);
      if (size === 0) throw new Error(`the host died in ${name}\n${this.stderr}`);
      this.#received += bytes.toString('utf8', 0, size);
    }
    const end = this.#received.indexOf('\n');
    const line = this.#received.slice(0, end);
    this.#received = this.#received.slice(end + 1);
    return line;
  }
}
