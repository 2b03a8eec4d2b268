// Answers the requests of the control socket in the engine process.
import type { UserSettings } from '../config/user-settings.js';
import type { ControlRequest, EngineStatus, FilterStatus } from '../control/protocol.js';
import type { Answer } from '../control/server.js';
import type { InputBackend } from '../index.js';
import type { RecentInput } from '../recording/recent/recent-input.js';
import type { Channel } from './channel.js';
import type { EventForwarder } from './event-forwarder.js';
import type { FilterSet } from './filter-set.js';
import { deviceStatus, toolStatus } from './option-status.js';
import type { RecentWarnings } from './recent-warnings.js';
import type { SafeMode } from './safe-mode.js';
import { SessionControl } from './session-control.js';

/** The parts of the ContextServer that the requests are about. */
export interface ControlledParts {
  readonly channel: Channel;
  readonly user: UserSettings;
  readonly forwarder: EventForwarder;
  readonly filters: FilterSet;
  readonly warnings: RecentWarnings;
  readonly recentInput: RecentInput;
  readonly safeMode: SafeMode;
  readonly replay: string | undefined;
  /** Undefined until the host has asked for devices. */
  readonly backend: () => InputBackend | undefined;
}

export class ControlService {
  readonly #parts: ControlledParts;
  readonly #session: SessionControl;

  constructor(parts: ControlledParts) {
    this.#parts = parts;
    this.#session = new SessionControl(parts.user, parts.forwarder, {
      backend: parts.backend,
      store: (settings) => parts.channel.notice('sessionSettings', { json: JSON.stringify(settings) }),
    });
  }

  /** Throws a SettingError if the request is refused. */
  answer(request: ControlRequest): Answer {
    switch (request.is) {
      case 'status':
        return { reply: this.#status() };
      case 'recent': {
        const { description, data } = this.#parts.recentInput.snapshot();
        return { reply: description, data };
      }
      case 'set':
        return { reply: this.#session.set(request.settings, request.applyTo, request.checkOnly) };
      case 'toggle':
        return { reply: this.#session.toggle(request.setting, request.applyTo) };
      case 'unset':
        return { reply: this.#session.unset(request.names, request.applyTo, request.afterSaving) };
    }
  }

  #status(): EngineStatus {
    const { user, forwarder, warnings, safeMode, replay = null, backend } = this.#parts;
    return {
      enginePid: process.pid,
      configuration: user.paths,
      replay,
      safeMode,
      suspended: backend()?.suspended ?? false,
      devices: forwarder.devices.map((target) => deviceStatus(target, user)),
      tools: forwarder.tools.map((target) => toolStatus(target, user)),
      excluded: backend()?.excluded ?? [],
      sessionSettings: user.sessionSettings,
      filters: this.#filterStatus(),
      plugins: backend()?.plugins.status ?? [],
      warnings: warnings.list,
    };
  }

  #filterStatus(): FilterStatus[] {
    const { filters, backend } = this.#parts;
    const devices = [...(backend()?.manager.devices.values() ?? [])];
    return filters.loaded.map(({ filter, file }) => ({
      name: filter.name,
      file,
      active: filters.active.includes(filter),
      switchedOffFor: devices
        .filter(({ userFilters }) => userFilters.hasFailed(filter))
        .map(({ node }) => node.sysname),
    }));
  }
}
