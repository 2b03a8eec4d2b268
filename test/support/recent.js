// A rig whose backend keeps its recent input, as the engine process's does.
import { RecentInput } from '../../src/recording/recent/recent-input.js';
import { toRecording } from '../../src/recording/recent/to-recording.js';
import { replay } from '../../src/recording/replay.js';
import { formatRecentRecording } from '../../src/tools/record-recent.js';
import { file, Rig } from './rig.js';

export class RecentRig extends Rig {
  /** Every event so far. */
  all = [];

  constructor(options = {}) {
    const recentInput = new RecentInput();
    super({ ...options, recentInput });
    this.recentInput = recentInput;
    this.input.on('event', (event) => this.all.push(event));
  }

  /** The snapshot, as it is after the way through the socket. */
  snapshot() {
    const { description, data } = this.recentInput.snapshot();
    return { description: JSON.parse(JSON.stringify(description)), data };
  }

  recording() {
    return toRecording(this.snapshot());
  }

  text() {
    return [...formatRecentRecording(this.recording())].join('');
  }

  /** Saves the recent input and replays the file. The events have the times of this rig's clock. */
  replayed(options) {
    const { origin } = this.recording();
    const log = ({ level, message }) => {
      if (level !== 'info' && /recent\.yml/.test(message)) this.log.push({ level, message });
    };
    const events = [...replay(file('recent.yml', this.text()), { log, ...options })];
    return events.map((event) => ('time' in event ? { ...event, time: event.time + origin } : event));
  }
}

/** The input events from a time on, without keys, in a form that can be compared between backends. */
export const comparable = (events, since = -Infinity) =>
  events
    .filter(({ type, time }) => time >= since && type !== 'keyboard-key')
    .map(({ device, tool, ...fields }) => ({ ...fields, device: device.name, tool: tool?.type }));
