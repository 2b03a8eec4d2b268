// The main class of the engine process. It serves one libinput context, by turning the library's requests
// into calls on a backend.
import { isConfigName } from '../config/config-files.js';
import type { SessionSetting } from '../config/session-settings.js';
import { UserSettings } from '../config/user-settings.js';
import type { ControlRequest } from '../control/protocol.js';
import { ControlServer, type Answer } from '../control/server.js';
import { FileError, OptionError, type LogEntry, type LogLevel } from '../index.js';
import { addon } from '../native/addon.js';
import { loadRecording } from '../recording/load.js';
import { RecentInput } from '../recording/recent/recent-input.js';
import { messageOf, printable } from '../text/printable.js';
import { watchPaths } from '../text/watch.js';
import { EventForwarder } from './event-forwarder.js';
import type { Channel } from './channel.js';
import { ControlService } from './control-service.js';
import { UNNAMED_SEAT } from './descriptions.js';
import { UnknownPathError, type DeviceSource, type SourceContext } from './device-source.js';
import { describeHost } from './host.js';
import { FilterSet } from './filter-set.js';
import { Heartbeat } from './heartbeat.js';
import { KernelTimer } from './kernel-timer.js';
import { LiveSource } from './live-source.js';
import { CODECS, type HostOption } from './option-codecs.js';
import { PluginFolders } from './plugin-folders.js';
import { ProgressReport } from './progress-report.js';
import { RecentWarnings } from './recent-warnings.js';
import { VERSION } from './records-version.js';
import { OPTIONS, PRIORITIES, SAFE_MODES } from './records.js';
import { readRunQuirks } from './run-quirks.js';
import { ReplaySource } from './replay-source.js';
import type { RunOptions } from './run-options.js';
import { applySafeMode, type SafeMode } from './safe-mode.js';
import { warnAboutSettings } from './settings-warnings.js';
import type { Request } from './wire.js';

/** The watchdog timeout for reading a recording of the maximum size, in ms. */
const RECORDING_TIMEOUT = 25_000;

export class ContextServer {
  readonly #heartbeat: Heartbeat;
  readonly #beatTimer = new KernelTimer(() => this.#heartbeat.beat());
  readonly #filters = new FilterSet({
    logError: (message) => this.#logMessage(message),
    // Adding a filter that is already present changes nothing, and returns the function that removes it.
    remove: (filter) => this.#source?.backend && this.#supervise(this.#source.backend.addFilter(filter)),
  });
  readonly #warnings = new RecentWarnings();
  readonly #recentInput = new RecentInput();
  /** These are created when the `start` request arrives. */
  #user!: UserSettings;
  #forwarder!: EventForwarder;
  #pluginFolders!: PluginFolders;
  #progress!: ProgressReport;
  #source: DeviceSource | undefined;
  #control: ControlService | undefined;
  #controlSocket: ControlServer | undefined;
  #watchesSettings = false;
  #hostDropsTouchCancel = false;
  #hostPriority: number = PRIORITIES.error;
  /** The user's options that have already been logged as overriding the host's setting. */
  readonly #loggedOverrides = new Set<HostOption>();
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
      mustStayActive: () => this.#source!.needsWatchdog,
      onIdle: () => channel.notice('idle', {}),
    });
  }

  /**
   * Sends `hello`, waits for the `start` request, and then serves the library. The user's files are read only
   * after `start`, so that the library can distinguish a process that cannot start from one that those files
   * crash.
   *
   * @param socketFolders Where to serve the control socket, in order of preference.
   */
  async run(socketFolders: readonly string[] = []): Promise<void> {
    const { user, system } = process.cpuUsage();
    this.#channel.notice('hello', {
      version: VERSION,
      startUpCpu: user + system,
      verbose: this.#options.verbose ?? false,
    });
    const start = await this.#channel.firstRequest();
    if (start.is !== 'start') throw new Error(`the library began with the request ${start.is}`);
    this.#heartbeat.extend();
    this.#progress = new ProgressReport(this.#channel, this.#channel.takeDescriptor());
    this.#hostPriority = start.logPriority;
    // The library has logged this already.
    if (start.failure) this.#warnings.add(`the previous engine process ${start.failure}`);
    this.#hostDropsTouchCancel = start.hostDropsTouchCancel !== 0;
    await this.#loadUserFiles(SAFE_MODES[start.safeMode], start.sessionSettings);
    await this.#serveControlSocket(socketFolders);
    this.#supervise(() => this.#channel.notice('done', { result: 0 }));
    this.#channel.serve((request) => this.#supervise(() => this.#reply(request)));
  }

  /** See `FilterSet.handleError`. */
  handleFilterError(error: unknown): boolean {
    return this.#filters.handleError(error);
  }

  stop(): void {
    for (const stop of this.#stopWatching) stop();
    this.#controlSocket?.close();
    this.#heartbeat.stop();
    this.#source?.backend?.close();
    this.#beatTimer.close();
  }

  async #loadUserFiles(safeMode: SafeMode, sessionSettings: string): Promise<void> {
    const { options, omitted, message } = applySafeMode(safeMode, this.#options);
    if (message) this.#logMessage(message);
    this.#user = new UserSettings(options.settings ?? {});
    if (sessionSettings && safeMode !== 'withoutSettings') {
      this.#user.setSessionSettings(JSON.parse(sessionSettings) as SessionSetting[]);
    }
    this.#forwarder = new EventForwarder(this.#channel, this.#user, this.#hostDropsTouchCancel);
    for (const file of options.filters ?? []) await this.#filters.load(file);
    const retry = (): void => this.#channel.notice('retry', {});
    this.#pluginFolders = new PluginFolders(this.#options.pluginDirs ?? [], safeMode !== 'off', {
      logError: (text) => this.#logMessage(text),
      retry,
    });
    this.#source = this.#createSource(options);
    const logError = (error: unknown): void => this.#logMessage(messageOf(error));
    this.#stopWatching = [
      this.#user.watch(logError),
      watchPaths(omitted, isConfigName, retry, logError),
      () => this.#pluginFolders.stop(),
    ];
    this.#control = new ControlService({
      channel: this.#channel,
      user: this.#user,
      forwarder: this.#forwarder,
      filters: this.#filters,
      warnings: this.#warnings,
      recentInput: this.#recentInput,
      safeMode,
      replay: options.replay,
      backend: () => this.#source?.backend,
    });
  }

  /** Input works without the socket, so a failure is only logged. */
  async #serveControlSocket(folders: readonly string[]): Promise<void> {
    const consequence = 'commands such as "evseat status" cannot reach this program';
    try {
      this.#controlSocket = await ControlServer.start(folders, describeHost(), this.#answer);
    } catch (error) {
      this.#logMessage(`${messageOf(error)}; ${consequence}`, 'warning');
    }
  }

  readonly #answer = (request: ControlRequest): Answer =>
    this.#supervise(() => {
      this.#heartbeat.extend();
      this.#source!.catchUp();
      return this.#control!.answer(request);
    });

  get #logLevel(): LogLevel {
    if (this.#options.verbose || this.#hostPriority <= PRIORITIES.debug) return 'debug';
    return this.#hostPriority <= PRIORITIES.info ? 'info' : 'warning';
  }

  #createSource(options: RunOptions): DeviceSource {
    const { wacomDir, batchInterval, replay, description, noWait } = options;
    const { config } = this.#user;
    const context: SourceContext = {
      channel: this.#channel,
      forwarder: this.#forwarder,
      heartbeat: this.#heartbeat,
      progress: this.#progress,
      supervise: this.#supervise,
      filters: () => this.#filters.active,
      backendOptions: () => ({
        ...readRunQuirks(options, (message) => this.#logMessage(message)),
        wacomDir,
        config,
        pluginDirs: this.#pluginFolders.inUse,
        pluginOptions: { optionalFolders: true, onSlowCall: () => this.#heartbeat.extend() },
        log: this.#log,
        logLevel: this.#logLevel,
        recentInput: this.#recentInput,
      }),
    };
    if (replay === undefined) return new LiveSource(context, batchInterval);
    this.#heartbeat.extend(RECORDING_TIMEOUT);
    const recording = loadRecording(replay, description);
    return new ReplaySource(
      context,
      recording,
      !noWait,
      (device, name) => name in this.#user.optionsFor(device),
    );
  }

  readonly #supervise = <Result>(work: () => Result): Result => {
    this.#heartbeat.beginWork();
    this.#channel.expectFlush();
    try {
      return work();
    } finally {
      this.#forwarder.finish();
      this.#progress.finishDelivery();
      this.#channel.flush();
      this.#heartbeat.endWork();
    }
  };

  /** libinput has no priority for warnings, and logs the equivalent messages as errors. */
  readonly #log = ({ level, device, message }: Omit<LogEntry, 'fault'>): void => {
    const priority = PRIORITIES[level === 'warning' ? 'error' : level];
    const text = `${device ?? 'evseat'}: ${message}`;
    if (priority === PRIORITIES.error) this.#warnings.add(device ? text : message);
    this.#channel.notice('logLine', { priority, text });
  };

  #logMessage(message: string, level: LogLevel = 'error'): void {
    this.#log({ level, device: null, message: printable(message) });
  }

  #reply(request: Request): void {
    const result = this.#perform(request) ?? 0;
    this.#forwarder.finish();
    this.#channel.notice('done', { result });
  }

  #perform(request: Request): number | void {
    const source = this.#source!;
    switch (request.is) {
      case 'disableDumps':
        return addon().process.disableDumps();
      case 'loadPlugins':
        this.#pluginFolders.setHostFolders(request.paths);
        return source.backend?.plugins.setFolders(this.#pluginFolders.inUse);
      case 'openSeat':
        this.#heartbeat.extend();
        return this.#openSeat(request.seat);
      case 'addPath':
        return this.#addPath(request.path);
      case 'removeDevice': {
        const device = this.#forwarder.findDevice(request.device);
        return device && source.removeDevice(device);
      }
      case 'moveDevice': {
        const device = this.#forwarder.findDevice(request.device);
        return this.#forwarder.idOf(device?.moveToSeat(request.seat || UNNAMED_SEAT));
      }
      case 'removeAll':
        this.#heartbeat.extend();
        return source.removeAll();
      case 'configure':
        return this.#configure(request.target, OPTIONS[request.option], request.value);
      case 'setLogPriority':
        this.#hostPriority = request.priority;
        if (source.backend) source.backend.logLevel = this.#logLevel;
        return;
      case 'sync':
        return source.catchUp();
      case 'proceed':
        this.#heartbeat.extend();
        return (source as ReplaySource).proceed();
      case 'continueReplay':
        this.#heartbeat.extend(RECORDING_TIMEOUT);
        return (source as ReplaySource).continueFrom(request.origin, request.playedUntil);
    }
  }

  #openSeat(seat: string): void {
    const source = this.#source!;
    source.openSeat(seat);
    if (this.#watchesSettings || !source.backend) return;
    this.#watchesSettings = true;
    warnAboutSettings(this.#user.config, source.backend);
  }

  #addPath(path: string): number {
    this.#forwarder.mergesCompanions = true;
    this.#heartbeat.extend();
    try {
      return this.#forwarder.idOf(this.#source!.addPath(path));
    } catch (error) {
      if (error instanceof UnknownPathError) {
        this.#channel.notice('clientBug', { text: printable(error.message) });
      } else if (!(error instanceof FileError)) {
        throw error;
      }
      // For a FileError, the backend has already logged why it does not use the device.
      return 0;
    }
  }

  #configure(id: number, name: HostOption, numbers: readonly number[]): void {
    const target = this.#forwarder.find(id);
    if (!target) return;
    try {
      const overriding = target.requestOption(name, CODECS[name].decode(numbers));
      if (overriding && !this.#loggedOverrides.has(overriding)) {
        this.#loggedOverrides.add(overriding);
        this.#logMessage(`the user has set ${overriding}, which overrides the program's setting`, 'warning');
      }
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
      this.#logMessage(error.message, 'warning');
    }
    this.#forwarder.sendOptions(target);
  }
}
