import type { DeviceSize } from '../device/device.js';

/** Parses a size in mm such as `105x62.5`. Returns undefined for any other text. */
export function parseSize(text: string): DeviceSize | undefined {
  const [, width, height] = /^([\d.]+) ?[xX×] ?([\d.]+) ?(?:mm)?$/.exec(text.replaceAll(',', '.')) ?? [];
  return width === undefined ? undefined : { width: Number(width), height: Number(height) };
}

export const isPositive = ({ width, height }: DeviceSize): boolean => width > 0 && height > 0;
