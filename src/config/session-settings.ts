// The settings that `evseat set` gives a running engine process.

export interface SessionSetting {
  /** OPTION=VALUE, as for `--set`. */
  readonly text: string;
  /** A glob for the names of the devices that it applies to. */
  readonly applyTo?: string;
}
