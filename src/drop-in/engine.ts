// Serves one libinput context: it turns the library's requests into calls on a backend.
import { UserSettings } from '../config/user-settings.js';
import { watchPaths } from '../config/watch.js';
import { FileError, OptionError, type LogEntry, type LogLevel } from '../index.js';
import { addon } from '../native/addon.js';
import { quirksFilesIn } from '../quirks/files.js';
import { loadRecording } from '../recording/load.js';
import { messageOf, printable } from '../text/printable.js';
import { Announcer } from './announcer.js';
import type { Channel } from './channel.js';
import { UNNAMED_SEAT } from './descriptions.js';
import { UnknownPath, type DeviceSource, type SourceContext } from './device-source.js';
import { FilterSet } from './filter-set.js';
import { Heartbeat } from './heartbeat.js';
import { KernelTimer } from './kernel-timer.js';
import { LiveSource } from './live-source.js';
import { CODECS, type HostOption } from './option-codecs.js';
import { VERSION } from './records-version.js';
import { OPTIONS, PRIORITIES, SAFE_MODES } from './records.js';
import { ReplaySource } from './replay-source.js';
import type { RunOptions } from './run-options.js';
import { applySafeMode, type SafeMode } from './safe-mode.js';
import type { Request } from './wire.js';

/** In ms, for reading a recording of the largest size. */
const RECORDING_ALLOWANCE = 25_000;

export class Engine {
  readonly #heartbeat: Heartbeat;
  readonly #beatTimer = new KernelTimer(() => this.#heartbeat.beat());
  readonly #filters = new FilterSet({
    logError: (message) => this.#complain(message),
    // Adding a filter that is there already only gives the function that removes it.
    remove: (filter) => this.#source?.backend && this.#supervise(this.#source.backend.addFilter(filter)),
  });
  /** These three are made for the request `start`. */
  #user!: UserSettings;
  #announcer!: Announcer;
  #source: DeviceSource | undefined;
  #hostsPriority: number = PRIORITIES.error;
  /** The user's options of which the log has said that they overrule the host. */
  readonly #explained = new Set<HostOption>();
  #stopWatching: (() => void)[] = [];
  readonly #channel: Channel;
  readonly #options: RunOptions;

  /** @param setTimer Sets the watchdog's timer, in ms. */
  constructor(channel: Channel, setTimer: (milliseconds: number) => void, options: RunOptions) {
    this.#channel = channel;
    this.#options = options;
    this.#heartbeat = new Heartbeat({
      setTimer,
      scheduleBeat: (milliseconds) => this.#beatTimer.set(milliseconds),
      mustStayAwake: () => this.#source!.needsWatching,
      fellAsleep: () => channel.notice('idle', {}),
    });
  }

  /**
   * Greets the library, and serves it once it asks for that. The user's files are read only then, so that
   * the library can tell an engine that cannot start from one that those files make crash.
   */
  async run(): Promise<void> {
    const { user, system } = process.cpuUsage();
    this.#channel.notice('hello', {
      version: VERSION,
      startUpCpu: user + system,
      verbose: this.#options.verbose ?? false,
    });
    const start = await this.#channel.firstRequest();
    if (start.is !== 'start') throw new Error(`the library began with the request ${start.is}`);
    this.#heartbeat.extend();
    this.#hostsPriority = start.logPriority;
    await this.#loadUserFiles(SAFE_MODES[start.safeMode]);
    this.#supervise(() => this.#channel.notice('done', { result: 0 }));
    this.#channel.serve((request) => this.#supervise(() => this.#answer(request)));
  }

  /** See `FilterSet.blame`. */
  blameFilter(error: unknown): boolean {
    return this.#filters.blame(error);
  }

  stop(): void {
    for (const stop of this.#stopWatching) stop();
    this.#heartbeat.stop();
    this.#source?.backend?.close();
    this.#beatTimer.close();
  }

  async #loadUserFiles(safeMode: SafeMode): Promise<void> {
    const { options, omitted, message } = applySafeMode(safeMode, this.#options);
    if (message) this.#complain(message);
    this.#user = new UserSettings(options.settings ?? {});
    this.#announcer = new Announcer(this.#channel, this.#user);
    for (const file of options.filters ?? []) await this.#filters.load(file);
    this.#source = this.#createSource(options);
    const failed = (error: unknown): void => this.#complain(messageOf(error));
    this.#stopWatching = [
      this.#user.watch(failed),
      watchPaths(omitted, () => this.#channel.notice('retry', {}), failed),
    ];
  }

  /** `evseat run` has checked the folder, but it may have gone since. */
  #ifUsable(quirksDir: string | undefined): string | undefined {
    try {
      if (quirksDir !== undefined) quirksFilesIn(quirksDir);
      return quirksDir;
    } catch (error) {
      this.#complain(`${messageOf(error)}; the system's quirks are used instead`);
      return undefined;
    }
  }

  get #logLevel(): LogLevel {
    if (this.#options.verbose || this.#hostsPriority <= PRIORITIES.debug) return 'debug';
    return this.#hostsPriority <= PRIORITIES.info ? 'info' : 'warning';
  }

  #createSource(options: RunOptions): DeviceSource {
    const { quirksDir, wacomDir, batchInterval, replay, description, noWait } = options;
    const { config } = this.#user;
    const context: SourceContext = {
      channel: this.#channel,
      announcer: this.#announcer,
      heartbeat: this.#heartbeat,
      supervise: this.#supervise,
      filters: () => this.#filters.active,
      backendOptions: () => ({
        quirksDir: this.#ifUsable(quirksDir),
        wacomDir,
        config,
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
    this.#channel.promiseFlush();
    work();
    this.#announcer.finish();
    this.#channel.flush();
    this.#heartbeat.endWork();
  };

  /** libinput has no priority for warnings, and logs what evseat calls one as an error. */
  readonly #log = ({ level, device, message }: Omit<LogEntry, 'fault'>): void => {
    const priority = PRIORITIES[level === 'warning' ? 'error' : level];
    this.#channel.notice('logLine', { priority, text: `${device ?? 'evseat'}: ${message}` });
  };

  #complain(message: string, level: LogLevel = 'error'): void {
    this.#log({ level, device: null, message: printable(message) });
  }

  #answer(request: Request): void {
    const result = this.#perform(request) ?? 0;
    this.#announcer.finish();
    this.#channel.notice('done', { result });
  }

  #perform(request: Request): number | void {
    const source = this.#source!;
    switch (request.is) {
      case 'disableDumps':
        return addon().process.disableDumps();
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
      return this.#announcer.idOf(this.#source!.addPath(path));
    } catch (error) {
      if (error instanceof UnknownPath) {
        const text = `client bug: ${printable(error.message)}`;
        this.#channel.notice('logLine', { priority: PRIORITIES.error, text });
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
