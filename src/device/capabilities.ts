/**
 * A group of event types that a device can emit. Hosts discard events for which the device lacks the
 * capability.
 */
export type Capability =
  'keyboard' | 'pointer' | 'touch' | 'tablet-tool' | 'tablet-pad' | 'gesture' | 'switch';

/** The physical size of a touchpad, touchscreen or tablet. */
export interface DeviceSize {
  /** The width in mm. */
  readonly width: number;
  /** The height in mm. */
  readonly height: number;
}
