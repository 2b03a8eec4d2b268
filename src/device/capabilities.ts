/** A family of events that a device can give. Hosts drop the events of a family that their device lacks. */
export type Capability =
  'keyboard' | 'pointer' | 'touch' | 'tablet-tool' | 'tablet-pad' | 'gesture' | 'switch';

/** The physical size of a touchpad, touchscreen or tablet. */
export interface Size {
  /** In mm. */
  readonly width: number;
  /** In mm. */
  readonly height: number;
}
