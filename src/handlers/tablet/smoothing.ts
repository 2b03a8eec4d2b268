const SAMPLES = 4;
const enum Field {
  X,
  Y,
  TILT_X,
  TILT_Y,
  COUNT,
}

/** A position in device units and a tilt in degrees. */
export interface Sample {
  readonly x: number;
  readonly y: number;
  readonly tiltX: number;
  readonly tiltY: number;
}

/**
 * Averages the last four positions and tilts, which libinput calls tablet smoothing. When it is disabled, it
 * holds just the last sample.
 */
export class Smoothing implements Sample {
  x = 0;
  y = 0;
  tiltX = 0;
  tiltY = 0;
  readonly #samples = new Float64Array(SAMPLES * Field.COUNT);
  /** The index of the newest sample, or -1 while there is none. */
  #newest = -1;
  readonly #enabled: boolean;

  constructor(enabled: boolean) {
    this.#enabled = enabled;
  }

  /** Clears the history. The next sample will fill all of it. */
  restart(): void {
    this.#newest = -1;
  }

  add(sample: Sample): void {
    if (!this.#enabled) return this.#copySample(sample);
    const isFirst = this.#newest < 0;
    this.#newest = (this.#newest + 1) % SAMPLES;
    const at = this.#newest * Field.COUNT;
    this.#samples[at + Field.X] = sample.x;
    this.#samples[at + Field.Y] = sample.y;
    this.#samples[at + Field.TILT_X] = sample.tiltX;
    this.#samples[at + Field.TILT_Y] = sample.tiltY;
    if (isFirst) this.#repeatFirst();
    // `| 0` lets V8 keep these fields as small integers.
    this.x = Math.floor(this.#mean(Field.X)) | 0;
    this.y = Math.floor(this.#mean(Field.Y)) | 0;
    this.tiltX = this.#mean(Field.TILT_X);
    this.tiltY = this.#mean(Field.TILT_Y);
  }

  #copySample({ x, y, tiltX, tiltY }: Sample): void {
    this.x = x;
    this.y = y;
    this.tiltX = tiltX;
    this.tiltY = tiltY;
  }

  #repeatFirst(): void {
    for (let index = 1; index < SAMPLES; index++) {
      this.#samples.copyWithin(index * Field.COUNT, 0, Field.COUNT);
    }
  }

  #mean(field: Field): number {
    return (
      (this.#samples[field] +
        this.#samples[field + Field.COUNT] +
        this.#samples[field + 2 * Field.COUNT] +
        this.#samples[field + 3 * Field.COUNT]) /
      SAMPLES
    );
  }
}
