// Serves one libinput context: it turns the library's requests into calls on a backend.
import { UserSettings } from '../config/user-settings.js';
import { FileError, OptionError, type FilterDefinition, type LogEntry, type LogLevel } from '../index.js';
import { loadRecording } from '../recording/load.js';
import type { ImportModule } from '../start/program.js';
import { messageOf, printable } from '../text/printable.js';
import { Announcer } from './announcer.js';
import type { Channel } from './channel.js';
import { UNNAMED_SEAT } from './descriptions.js';
import { UnknownPath, type DeviceSource, type SourceContext } from './device-source.js';
import { loadFilters } from './filter-modules.js';
import { Heartbeat } from './heartbeat.js';
import { LiveSource } from './live-source.js';
import { CODECS, type HostOption } from './option-codecs.js';
import { VERSION } from './records-version.js';
import { OPTIONS, PRIORITIES } from './records.js';
import { ReplaySource } from './replay-source.js';
import type { RunOptions } from './run-options.js';
import type { Request } from './wire.js';

/** In ms, for reading a recording of the largest size. */
const RECORDING_ALLOWANCE = 25_000;

export class Engine {
  readonly #user: UserSettings;
  readonly #announcer: Announcer;
  readonly #heartbeat: Heartbeat;
  #source!: DeviceSource;
  #hostsPriority: number = PRIORITIES.error;
  /** The user's options of which the log has said that they overrule the host. */
  readonly #explained = new Set<HostOption>();
  #stopWatching: (() => void) | undefined;

  /** @param setTimer Sets the watchdog's timer, in ms. */
  constructor(
    private readonly channel: Channel,
    setTimer: (milliseconds: number) => void,
    private readonly options: RunOptions,
  ) {
    this.#user = new UserSettings(options.settings ?? {});
    this.#announcer = new Announcer(channel, this.#user);
    this.#heartbeat = new Heartbeat({
      setTimer,
      mustStayAwake: () => this.#source.needsWatching,
      fellAsleep: () => channel.notice('idle', {}),
    });
  }

  /** Greets the library, loads what the user has brought, and starts to serve. */
  async start(importModule: ImportModule): Promise<void> {
    const { channel, options } = this;
    const { user, system } = process.cpuUsage();
    channel.notice('hello', {
      version: VERSION,
      startUpCpu: user + system,
      verbose: options.verbose ?? false,
    });
    channel.flush();
    this.#heartbeat.extend();
    const filters = await loadFilters(options.filters ?? [], importModule, (message) =>
      this.#complain(message),
    );
    this.#source = this.#createSource(filters);
    this.#stopWatching = this.#user.watch((error) => this.#complain(messageOf(error)));
    channel.serve((request) => this.#supervise(() => this.#answer(request)));
  }

  stop(): void {
    this.#stopWatching?.();
    this.#heartbeat.stop();
    this.#source.backend?.close();
  }

  get #logLevel(): LogLevel {
    if (this.options.verbose || this.#hostsPriority <= PRIORITIES.debug) return 'debug';
    return this.#hostsPriority <= PRIORITIES.info ? 'info' : 'warning';
  }

  #createSource(filters: readonly FilterDefinition[]): DeviceSource {
    const { quirksDir, wacomDir, batchInterval, replay, description, noWait } = this.options;
    const { config } = this.#user;
    const context: SourceContext = {
      channel: this.channel,
      announcer: this.#announcer,
      heartbeat: this.#heartbeat,
      supervise: this.#supervise,
      backendOptions: () => ({
        quirksDir,
        wacomDir,
        config,
        filters,
        log: this.#log,
        logLevel: this.#logLevel,
      }),
    };
    if (replay === undefined) return new LiveSource(context, batchInterval);
    this.#heartbeat.extend(RECORDING_ALLOWANCE);
    const recording = loadRecording(replay, description);
    return new ReplaySource(
      context,
      recording,
      !noWait,
      (device, name) => name in this.#user.givenFor(device),
    );
  }

  readonly #supervise = (work: () => void): void => {
    this.#heartbeat.beginWork();
    this.channel.promiseFlush();
    work();
    this.#announcer.finish();
    this.channel.flush();
    this.#heartbeat.endWork();
  };

  /** libinput has no priority for warnings, and logs what evseat calls one as an error. */
  readonly #log = ({ level, device, message }: Omit<LogEntry, 'fault'>): void => {
    const priority = PRIORITIES[level === 'warning' ? 'error' : level];
    this.channel.notice('logLine', { priority, text: `${device ?? 'evseat'}: ${message}` });
  };

  #complain(message: string, level: LogLevel = 'error'): void {
    this.#log({ level, device: null, message: printable(message) });
  }

  #answer(request: Request): void {
    const result = this.#perform(request) ?? 0;
    this.#announcer.finish();
    this.channel.notice('done', { result });
  }

  #perform(request: Request): number | void {
    const source = this.#source;
    switch (request.is) {
      case 'openSeat':
        this.#heartbeat.extend();
        return source.openSeat(request.seat);
      case 'addPath':
        return this.#addPath(request.path);
      case 'removeDevice': {
        const device = this.#announcer.findDevice(request.device);
        return device && source.removeDevice(device);
      }
      case 'moveDevice': {
        const device = this.#announcer.findDevice(request.device);
        return this.#announcer.idOf(device?.moveToSeat(request.seat || UNNAMED_SEAT));
      }
      case 'removeAll':
        this.#heartbeat.extend();
        return source.removeAll();
      case 'configure':
        return this.#configure(request.subject, OPTIONS[request.option], request.value);
      case 'setLogPriority':
        this.#hostsPriority = request.priority;
        if (source.backend) source.backend.logLevel = this.#logLevel;
        return;
      case 'proceed':
        this.#heartbeat.extend();
        return (source as ReplaySource).proceed();
      case 'continueReplay':
        this.#heartbeat.extend(RECORDING_ALLOWANCE);
        return (source as ReplaySource).continueFrom(request.origin, request.playedUntil);
    }
  }

  #addPath(path: string): number {
    this.#announcer.mergesCompanions = true;
    this.#heartbeat.extend();
    try {
      return this.#announcer.idOf(this.#source.addPath(path));
    } catch (error) {
      if (error instanceof UnknownPath) {
        const text = `client bug: ${printable(error.message)}`;
        this.channel.notice('logLine', { priority: PRIORITIES.error, text });
      } else if (!(error instanceof FileError)) {
        throw error;
      }
      // The backend has logged why it leaves a device out.
      return 0;
    }
  }

  #configure(id: number, name: HostOption, numbers: readonly number[]): void {
    const subject = this.#announcer.find(id);
    if (!subject) return;
    try {
      const obstacle = subject.wish(name, CODECS[name].decode(numbers));
      if (obstacle && !this.#explained.has(obstacle)) {
        this.#explained.add(obstacle);
        this.#complain(`the user has set ${obstacle}, which wins over the program's setting`, 'warning');
      }
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
      this.#complain(error.message, 'warning');
    }
    this.#announcer.sendOptions(subject);
  }
}
