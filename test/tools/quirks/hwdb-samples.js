// Match lines for one USB mouse, and the keys that udev's rules look up for it.
const DMI = 'dmi:bvnAcme:bvr1:bd01/02/2020:svnAcme:pnBox:';
const MODALIAS = 'input:b0003v0A2Bp0C3De011A-e0,1,2,k110,111,r0,1,amlsfw';

export const LOOKUP_KEYS = [
  `evdev:${MODALIAS}`,
  `evdev:atkbd:${DMI}`,
  `evdev:name:Desk Mouse:${DMI}`,
  `evdev:name:Desk Mouse:phys:usb-1/input0:ev:7:${DMI}`,
  `id-input:modalias:${MODALIAS}`,
  'mouse:usb:v0a2bp0c3d:name:Desk Mouse:',
  'touchpad:usb:v0a2bp0c3d:name:Desk Mouse:',
];

export const MATCHING = [
  'mouse:usb:v0a2bp0c3d:name:Desk Mouse:',
  'mouse:*:name:Desk Mouse:*',
  'mouse:usb:v0a2bp0c3[c-f]:* # a comment',
  'mouse:[^b]s?:v0a2*',
  'mouse:*Desk*',
  'touchpad:usb:v0a2bp*',
  'evdev:input:b0003v0A2Bp0C3De011A*',
  'evdev:input:b*v0A2B*',
  'evdev:name:Desk Mouse:dmi:*svnAcme:*',
  'evdev:name:Desk Mouse:phys:usb-1/input0:ev:7:*',
  'evdev:atkbd:*',
  'id-input:modalias:input:b0003v0A2Bp0C3D*',
];

/** Each row has a line, a part of the reason why it never matches, and its correction if there is one. */
export const NEVER_MATCHING = [
  ['mouse:usb:v0A2Bp0C3D:*', 'in lower case', 'mouse:usb:v0a2bp0c3d:*'],
  ['touchpad:*v0A2B*', 'in lower case', 'touchpad:*v0a2b*'],
  ['mouse:usb:va2bp0x0c3d:*', 'with four digits and without 0x', 'mouse:usb:v0a2bp0c3d:*'],
  ['evdev:input:b0003v0a2bp0c3de011a*', 'in upper case', 'evdev:input:b0003v0A2Bp0C3De011A*'],
  ['evdev:input:b0003V0A2BP0C3D*', 'in upper case', 'evdev:input:b0003v0A2Bp0C3D*'],
  ['keyboard:usb:v0a2bp0c3d*', '"keyboard:usb:" keys; in "evdev:" keys', 'evdev:input:b0003v0A2Bp0C3D*'],
  ['keyboard:dmi:bvn*:svnAcme:*', '"keyboard:dmi:" keys', 'evdev:atkbd:dmi:bvn*:svnAcme:*'],
  ['keyboard:name:Desk Mouse:dmi:*', '"keyboard:name:" keys', 'evdev:name:Desk Mouse:dmi:*'],
  ['libinput:name:Desk*', '"libinput:name:" keys', 'evdev:name:Desk*'],
  ['input:b0003v0A2B*', '"input:" keys', 'evdev:input:b0003v0A2B*'],
  ['Mouse:usb:*', 'no key starts with "Mouse:"', 'mouse:usb:*'],
  ['evdve:atkbd:*', 'no key starts with "evdve:"', 'evdev:atkbd:*'],
  ['mouse:usb:v0a2bp0c3d:name:Desk Mouse', 'needs a "*"', 'mouse:usb:v0a2bp0c3d:name:Desk Mouse*'],
  ['evdev:input:b0003v0A2Bp0C3D', 'needs a "*"', 'evdev:input:b0003v0A2Bp0C3D*'],
  ['evdev:name:Desk Mouse', 'needs a "*"', 'evdev:name:Desk Mouse*'],
  ['mouse:usb:*:name:Desk(Mouse:*', 'replaces most punctuation', 'mouse:usb:*:name:Desk?Mouse:*'],
  ['mouse:\u200busb:*', 'a zero-width space', 'mouse:usb:*'],
  ['mouse:usb:0a2b:0c3d:*', 'udev looks up mouse:usb:vVVVVpPPPP:name:NAME: or'],
  ['mouse:name:Desk Mouse:*', 'udev looks up mouse:usb:'],
  ['evdev:input:v0A2Bp0C3D*', 'udev looks up evdev:input:bBBBBvVVVVpPPPP'],
  ['usb:v0A2Bp0C3D*', 'start with evdev: or'],
];

/** Each row has a name, a file in which MOUSE_DPI is lost, the line at fault, and a part of the message. */
export const MALFORMED = [
  ['a property without a space', 'mouse:*\nMOUSE_DPI=800\n', 2, 'must start with a space;'],
  ['a property after a tab', 'mouse:*\n\tMOUSE_DPI=800\n', 2, 'not a tab'],
  ['a property after a no-break space', 'mouse:*\n\u00a0MOUSE_DPI=800\n', 2, 'not a no-break space'],
  ['a property without a value', 'mouse:*\n MOUSE_DPI 800\n', 2, 'expected NAME=VALUE'],
  ['an indented match line', ' mouse:*\n MOUSE_DPI=800\n', 1, 'must not be indented'],
  ['an empty line in a record', 'mouse:*\n\n MOUSE_DPI=800\n', 3, 'separates it from its match line'],
  ['an indented comment', 'mouse:*\n A=1\n # mine\n MOUSE_DPI=800\n', 4, 'an indented comment'],
  ['no empty line between records', 'evdev:*\n A=1\nmouse:*\n MOUSE_DPI=800\n', 3, 'an empty line must come'],
  ['no property', 'mouse:*\n', 1, 'no property follows'],
  ['a byte-order mark', '\ufeffmouse:*\n MOUSE_DPI=800\n', 1, 'the byte-order mark'],
  ['UTF-16', Buffer.from('\ufeffmouse:*\n MOUSE_DPI=800\n', 'utf16le'), 1, 'UTF-16'],
];

export const WELL_FORMED = [
  ['CR LF line ends', 'mouse:*\r\n MOUSE_DPI=800\r\n'],
  ['comments and trailing spaces', '# a\nmouse:* \n# b\n   MOUSE_DPI=800 # c\n'],
  ['a byte-order mark before a comment', '\ufeff# a\nmouse:*\n MOUSE_DPI=800'],
  ['several match lines and records', 'evdev:*\n A=1\n\ntouchpad:*\nmouse:*\n MOUSE_DPI=800\n'],
];
