/** Kernel command lines, and whether each turns evseat off. The library and the commands must agree. */
export const KERNEL_COMMAND_LINES = [
  ['', false],
  ['evseat=off', true],
  ['ro  evseat=off\tquiet', true],
  ['evseat="off"', true],
  ['"evseat=off" quiet', true],
  ['evseat="off', true],
  ['evseat=on evseat=off', true],
  ['evseat=off evseat=on', false],
  ['evseat=off evseat.debug=1 evseat', true],
  ['ro -- single evseat=off', true],
  ['a="b c" evseat=off', true],
  ['a="b evseat=off c"', false],
  ['a="b evseat=off', false],
  ['noevseat=off x=evseat=off evseat=offline', false],
];
