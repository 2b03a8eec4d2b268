const SAMPLES = 4;
const enum Field {
  X,
  Y,
  TILT_X,
  TILT_Y,
  COUNT,
}

/** A position in device units, and a tilt in degrees. */
export interface Sample {
  readonly x: number;
  readonly y: number;
  readonly tiltX: number;
  readonly tiltY: number;
}

/** The mean of the last four positions and tilts, or just the last. */
export class Smoothing implements Sample {
  x = 0;
  y = 0;
  tiltX = 0;
  tiltY = 0;
  private readonly samples = new Float64Array(SAMPLES * Field.COUNT);
  /** -1 while there is no sample. */
  private newest = -1;

  constructor(private readonly enabled: boolean) {}

  /** The next sample stands for all. */
  restart(): void {
    this.newest = -1;
  }

  add(sample: Sample): void {
    if (!this.enabled) return this.pass(sample);
    const { samples } = this;
    const isFirst = this.newest < 0;
    this.newest = (this.newest + 1) % SAMPLES;
    const at = this.newest * Field.COUNT;
    samples[at + Field.X] = sample.x;
    samples[at + Field.Y] = sample.y;
    samples[at + Field.TILT_X] = sample.tiltX;
    samples[at + Field.TILT_Y] = sample.tiltY;
    if (isFirst) this.repeatFirst();
    // `| 0` lets V8 keep these fields as small integers.
    this.x = Math.floor(this.mean(Field.X)) | 0;
    this.y = Math.floor(this.mean(Field.Y)) | 0;
    this.tiltX = this.mean(Field.TILT_X);
    this.tiltY = this.mean(Field.TILT_Y);
  }

  private pass({ x, y, tiltX, tiltY }: Sample): void {
    this.x = x;
    this.y = y;
    this.tiltX = tiltX;
    this.tiltY = tiltY;
  }

  private repeatFirst(): void {
    for (let index = 1; index < SAMPLES; index++) {
      this.samples.copyWithin(index * Field.COUNT, 0, Field.COUNT);
    }
  }

  private mean(field: Field): number {
    const { samples } = this;
    return (
      (samples[field] +
        samples[field + Field.COUNT] +
        samples[field + 2 * Field.COUNT] +
        samples[field + 3 * Field.COUNT]) /
      SAMPLES
    );
  }
}
