// Builds a fake sysfs and udev database for a machine with one USB mouse.
import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { device } from '../quirks/helpers.js';
import { folder } from '../support/rig.js';
import { deskMouse } from '../support/samples.js';

const PLUG = 'sys/devices/pci0000:00/0000:00:14.0/usb1/1-2';
const INPUT = `${PLUG}/1-2:1.0/input/input5`;
const SUBSYSTEMS = {
  [PLUG]: 'usb',
  [`${PLUG}/1-2:1.0`]: 'usb',
  [INPUT]: 'input',
  [`${INPUT}/event3`]: 'input',
};
const RULES = 'usr/lib/udev/rules.d';
const TYPES = 'E:ID_INPUT=1\nE:ID_INPUT_MOUSE=1\n';

/** `stored` is added to the node's properties in udev's database. */
export function machine(files = {}, stored = []) {
  const root = realpathSync(
    folder({
      'sys/devices/pci0000:00/uevent': '',
      [`${PLUG}/uevent`]: 'MAJOR=189\nMINOR=1\nDEVTYPE=usb_device\n',
      [`${PLUG}/idVendor`]: '1a2b\n',
      [`${PLUG}/idProduct`]: '0c3d\n',
      [`${PLUG}/1-2:1.0/uevent`]: '',
      [`${INPUT}/uevent`]: 'NAME="Desk Mouse"\n',
      [`${INPUT}/id/vendor`]: '1a2b\n',
      [`${INPUT}/name`]: 'Desk Mouse\n',
      [`${INPUT}/event3/uevent`]: 'MAJOR=13\nMINOR=67\nDEVNAME=input/event3\n',
      'run/udev/data/+input:input5': `${TYPES}E:ID_PATH_TAG=pci-usb-0_2\n`,
      'run/udev/data/c13:67': TYPES + stored.map((property) => `E:${property}\n`).join(''),
      [`${RULES}/60-input-id.rules`]: 'SUBSYSTEM=="input", IMPORT{builtin}="input_id"',
      [`${RULES}/70-mouse.rules`]: 'KERNEL=="event*", IMPORT{builtin}="hwdb \'mouse:usb:\'"',
      [`${RULES}/71-seat.rules`]:
        'KERNEL=="input*", TAG+="seat"\nTAG=="seat", IMPORT{builtin}="path_id"\n' +
        'TAG=="seat", ENV{ID_FOR_SEAT}="$env{SUBSYSTEM}-$env{ID_PATH_TAG}"',
      [`${RULES}/73-seat-late.rules`]: 'ENV{ID_SEAT}=="", IMPORT{parent}="ID_SEAT"',
      [`${RULES}/80-groups.rules`]: 'KERNEL=="event*", IMPORT{program}="libinput-device-group %S%p"',
      ...files,
    }),
  );
  for (const [path, subsystem] of Object.entries(SUBSYSTEMS)) {
    mkdirSync(`${root}/sys/class/${subsystem}`, { recursive: true });
    symlinkSync(`${root}/sys/class/${subsystem}`, `${root}/${path}/subsystem`);
  }
  return { root, mouse: device(deskMouse, { sysname: 'event3', syspath: `${root}/${INPUT}/event3` }) };
}
