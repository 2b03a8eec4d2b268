// Usages, which is how libinput's plugins name evdev codes: a type and a code in one number.
import { allCodeNames, eventCode } from '../evdev/names.js';

const BUSES = {
  BUS_PCI: 0x01,
  BUS_ISAPNP: 0x02,
  BUS_USB: 0x03,
  BUS_HIL: 0x04,
  BUS_BLUETOOTH: 0x05,
  BUS_VIRTUAL: 0x06,
  BUS_ISA: 0x10,
  BUS_I8042: 0x11,
  BUS_XTKBD: 0x12,
  BUS_RS232: 0x13,
  BUS_GAMEPORT: 0x14,
  BUS_PARPORT: 0x15,
  BUS_AMIGA: 0x16,
  BUS_ADB: 0x17,
  BUS_I2C: 0x18,
  BUS_HOST: 0x19,
  BUS_GSC: 0x1a,
  BUS_ATARI: 0x1b,
  BUS_SPI: 0x1c,
  BUS_RMI: 0x1d,
  BUS_CEC: 0x1e,
  BUS_INTEL_ISHTP: 0x1f,
  BUS_AMD_SFH: 0x20,
};

export const usageOf = (type: number, code: number): number => (type << 16) | code;
export const typeOf = (usage: number): number => usage >>> 16;
export const codeOf = (usage: number): number => usage & 0xffff;

/** Returns the names and values of the plugins' `evdev` table, in turn. */
export function evdevConstants(): (string | number)[] {
  const usages = allCodeNames().flatMap((name) => {
    const { type, code } = eventCode(name);
    return [name, usageOf(type, code)];
  });
  return [...usages, ...Object.entries(BUSES).flat()];
}
