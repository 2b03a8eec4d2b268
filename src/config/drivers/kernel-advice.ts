// Advice for the options of X.Org's mouse driver whose job is now done by the kernel.
import { normalizeName } from '../syntax.js';
import { isDigits } from '../value-parsing.js';

const SERIAL_PROTOCOLS = new Map([
  ['microsoft', '--microsoft'],
  ['mousesystems', '--mousesystems'],
  ['mouseman', '--mouseman'],
  ['intellimouse', '--intellimouse'],
  ['logitech', '--mouseman'],
  ['glidepoint', '--microsoft'],
  ['thinkingmouse', '--microsoft'],
]);
const PS2_PROTOCOLS = new Map([
  ['ps/2', 'bare'],
  ['imps/2', 'imps'],
  ['explorerps/2', 'exps'],
]);

function protocolAdvice(protocol: string): string {
  if (SERIAL_PROTOCOLS.has(protocol)) {
    return `the kernel speaks the protocol: run "inputattach ${SERIAL_PROTOCOLS.get(protocol)} /dev/ttyS0" with your port`;
  }
  if (protocol.endsWith('ps/2')) {
    return `the kernel's psmouse driver speaks the protocol; to force one, boot with psmouse.proto=${PS2_PROTOCOLS.get(protocol) ?? 'any'}`;
  }
  return 'the kernel detects the protocol: psmouse does for a PS/2 mouse, and a serial one is attached with inputattach';
}

/** Returns what to do instead of using such an option, or undefined for any other option. */
export function kernelAdvice(name: string, value = ''): string | undefined {
  const number = isDigits(value) ? value : 'N';
  switch (normalizeName(name)) {
    case 'protocol':
      return protocolAdvice(normalizeName(value));
    case 'baudrate':
      return `the kernel runs the serial line: use "inputattach --baud ${number}"`;
    case 'cleardtr':
    case 'clearrts':
    case 'databits':
    case 'stopbits':
    case 'parity':
    case 'flowcontrol':
      return 'the kernel runs the serial line, and inputattach sets it up for the protocol';
    case 'samplerate':
      return `the kernel sets the rate: boot with psmouse.rate=${number}, or usbhid.mousepoll for USB`;
    case 'buttons':
      return 'the kernel counts the buttons; if some are missing, choose the protocol with psmouse.proto or inputattach';
    default:
      return undefined;
  }
}
