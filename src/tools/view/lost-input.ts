// Finds the input of one device that gave no event, by the doctor's measure, and the engine's reason for
// each.
import type { InputKind } from '../../handlers/handler.js';
import { TouchpadHandler } from '../../handlers/touchpad/touchpad.js';
import type { RecordedDevice } from '../../recording/recording.js';
import type { ManagedDevice } from '../../seat/managed-device.js';
import { anyOutputIn, NOUNS, tallyInput } from '../doctor/arrival.js';
import { readKernelInput } from '../doctor/kernel-input.js';
import { firstIndex, type Period } from '../doctor/period.js';
import { Output } from '../doctor/replay.js';
import { TouchPathLog } from '../doctor/touch-paths.js';

const KINDS = Object.keys(NOUNS) as InputKind[];
const NO_REASON = 'no event came for it, and the engine gives no reason; "evseat doctor" may find one';

export interface LostInput extends Period {
  /** Such as `keystroke`. */
  readonly what: string;
  readonly reason: string;
}

/** What `ignoreReason` returns from a time on. */
interface ReasonChange {
  readonly time: number;
  readonly reason: string | null;
}

function reasonDuring(changes: readonly ReasonChange[], { start, end }: Period): string | null {
  const first = Math.max(0, firstIndex(changes, ({ time }) => time > start) - 1);
  // In the frame that ends a touch, the engine has already forgotten it.
  const last = firstIndex(changes, ({ time }) => time > start && time >= end);
  return changes.slice(first, last).find(({ reason }) => reason !== null)?.reason ?? null;
}

export class LostInputWatcher {
  readonly output = new Output();
  readonly #paths = new TouchPathLog();
  readonly #reasons = new Map(KINDS.map((kind) => [kind, [] as ReasonChange[]]));
  readonly #recorded: RecordedDevice;

  /** @param managed It must be replaced if the device is added again. */
  constructor(
    recorded: RecordedDevice,
    public managed: ManagedDevice,
  ) {
    this.#recorded = recorded;
  }

  /** Call this after each step of the replay. */
  update(time: number): void {
    const { handler, removed } = this.managed;
    if (handler instanceof TouchpadHandler) {
      this.#paths.addFrame(time, handler.reportTouches(), handler.jumpCount);
    }
    for (const [kind, changes] of this.#reasons) {
      const reason = removed ? 'the device is removed or suspended' : (handler.ignoreReason?.(kind) ?? null);
      if (reason !== changes.at(-1)?.reason) changes.push({ time, reason });
    }
  }

  finish(): LostInput[] {
    const { traits, device } = this.managed;
    const result = { ...this.output, traits, options: device.options, paths: this.#paths.paths };
    const hasOutput = anyOutputIn(result);
    const input = readKernelInput(this.#recorded.info, this.#recorded.events);
    return tallyInput(input, result).flatMap(({ kind, lost }) =>
      lost.flatMap(({ start, end }) => {
        const reason = reasonDuring(this.#reasons.get(kind)!, { start, end });
        // An option may turn input into another kind, such as a key into a click.
        if (reason === null && hasOutput({ start, end })) return [];
        return { start, end, what: NOUNS[kind], reason: reason ?? NO_REASON };
      }),
    );
  }
}
