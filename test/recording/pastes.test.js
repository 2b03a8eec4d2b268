import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FileError } from '../../src/index.js';
import { SAVED_AS } from '../support/rig.js';
import { PASTED_AS } from '../text/pastes.js';
import { CLEAN, EVENTS, load, MOUSE, read, SAMPLES } from './samples.js';

const BUG_REPORT_START = `Hi, my mouse clicks twice. Details:
- kernel: 6.1
version: 22.04
I: Bus=0003 Vendor=1a2b Product=0c3d Version=0111
N: Name="Old Mouse"
P: Phys=usb-1/input0
B: EV=17
P: /devices/virtual/input/input9/event9
N: input/event9
E: ID_INPUT=1
A: no idea why.
me@box:~$ sudo record-it
Available devices:
/dev/input/event9:\tOld Mouse
Select the device event number [0-9]: 9
`;
const BUG_REPORT_END =
  '^C\nme@box:~$ \nThanks!\nNote: it is new.\nE: ID_INPUT=1\n- the other one works\n-- \nJo\n';
const MISSING = 'this line is not part of the recording; something may be missing here';

describe.each(SAMPLES)('$format', ({ text, device, events }) => {
  const lines = text.split(/(?<=\n)/);
  const secondFrame = lines.findIndex(
    (line, index) => index >= device.split('\n').length && /272|0110/.test(line),
  );
  const inserted = (index, line) => lines.toSpliced(index, 0, line).join('');

  test.each([
    ...Object.entries({ ...SAVED_AS, ...PASTED_AS }),
    ['a report around it', (whole) => BUG_REPORT_START + whole + BUG_REPORT_END],
    [
      'a report around a quoted fence',
      (whole) =>
        PASTED_AS['the quoting of a reply'](`${BUG_REPORT_START}\`\`\`\n${whole}\`\`\`\n${BUG_REPORT_END}`),
    ],
    ['its first line unindented', (whole) => whole.replace(/\n/g, '\n    ')],
    ['no line break at the end', (whole) => whole.trimEnd()],
    ['typeset dashes and bullets', (whole) => whole.replace(/^ {4}-/gm, '    •').replaceAll('-', '–')],
    ['the echo of keys', () => device + events.replace(/^(?=.)/gm, 'q^[[A')],
    ['the echo of Ctrl-C', () => device + events.replace(/^(?=.)/gm, '^C')],
    ['its description twice', (whole) => device + whole],
    ['a commented-out event', (whole) => `${whole}# ${lines[secondFrame]}`],
  ])('plays with %s', (_, change) => {
    expect(read(change(text))).toEqual(CLEAN);
  });

  test.each(['...', '[snip]', 'and then I clicked:', 'Edit: more'])(
    '"%s" among the events gets a warning',
    (line) => {
      expect(read(inserted(secondFrame, `${line}\nmore\n`))).toEqual({
        devices: [MOUSE],
        problems: [`${secondFrame + 1}: ${MISSING}`],
      });
    },
  );

  test('an ellipsis in the description gets a warning', () => {
    expect(read(inserted(7, '  …\n'))).toEqual({ devices: [MOUSE], problems: [`8: ${MISSING}`] });
  });

  test('an ellipsis at the end gets a warning', () => {
    expect(read(`${text}[...]\n`).problems).toEqual([
      `${lines.length + 1}: the recording ends here, and may be cut short`,
    ]);
  });

  test('there are at most ten warnings, and none quotes its line', () => {
    const { problems } = read(inserted(secondFrame, `hunter2\n${lines[secondFrame]}`.repeat(20)));
    expect([problems.length, problems.at(-1), problems.join().includes('hunter2')]).toEqual([
      11,
      expect.stringContaining('further warnings'),
      false,
    ]);
  });

  const cutLine = lines[secondFrame].slice(0, 18);
  const firstFrame = { ...MOUSE, events: EVENTS.slice(0, 2) };

  test.each(['', '\n', '\n```\nthanks\n'])('a last line that is cut off is skipped, before %j', (rest) => {
    expect(read(lines.slice(0, secondFrame).join('') + cutLine + rest)).toEqual({
      devices: [firstFrame],
      problems: [`${secondFrame + 1}: the last line is cut off, and is skipped`],
    });
  });

  test('a last frame without its SYN_REPORT is skipped', () => {
    expect(read(lines.slice(0, -1).join(''))).toEqual({
      devices: [firstFrame],
      problems: [`${secondFrame + 1}: the last frame is cut off before its SYN_REPORT, and is skipped`],
    });
  });

  test('a broken event is an error, unless an ellipsis follows', () => {
    expect(() => read(inserted(secondFrame, `${cutLine}\n`))).toThrow(`input:${secondFrame + 1}: expected `);
    expect(() => read(`${text}${cutLine}\n${cutLine}`)).toThrow(`input:${lines.length + 1}: expected `);
    expect(read(inserted(secondFrame, `${cutLine}\n...\n`))).toEqual({
      devices: [MOUSE],
      problems: [`${secondFrame + 1}: the line is cut off, and is skipped`, `${secondFrame + 2}: ${MISSING}`],
    });
  });

  test('a text that is truncated anywhere plays a prefix of its events, or is rejected', () => {
    fc.assert(
      fc.property(fc.noBias(fc.nat(text.length)), (length) => {
        try {
          const played = read(text.slice(0, length)).devices[0].events;
          expect(played).toEqual(EVENTS.slice(0, played.length));
        } catch (error) {
          expect(error).toBeInstanceOf(FileError);
        }
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  test('events that are pasted twice get a warning', () => {
    expect(read(text + events).problems).toEqual([expect.stringContaining('the time goes back here')]);
  });

  test('a recording that is appended plays after the first', () => {
    const recording = load(text + text.replace('Old', 'New'));
    const later = EVENTS.map((event) => event.replace(/^\d+/, (time) => Number(time) + 6_099_999));
    expect(read(text + text.replace('Old', 'New'))).toEqual({
      devices: [MOUSE, { ...MOUSE, name: 'New Mouse', events: later }],
      problems: [
        expect.stringMatching(`^(${lines.length + 1}|${lines.length + 2}): another recording starts here`),
      ],
    });
    expect(recording.devices.map(({ info }) => info.node)).toEqual([
      '/dev/input/event0',
      '/dev/input/event1',
    ]);
  });

  test('an invalid appended recording is skipped, and the first one plays', () => {
    expect(read(text + inserted(secondFrame, `${cutLine}\n`))).toEqual({
      devices: [MOUSE],
      problems: [
        expect.stringMatching(`^${lines.length + secondFrame + 1}: expected .*from line \\d+ on is skipped`),
      ],
    });
  });

  test.each(SAMPLES)('events alone play with a description from $format', (other) => {
    expect(read(events, other.text)).toEqual(CLEAN);
  });

  test('events without a description are rejected with a hint', () => {
    expect(() => read(events)).toThrow(/input: it has events but no description.*--description/);
    expect(() => read(events, events)).toThrow(/description: it has no description of a device/);
  });

  test('a name keeps its unusual characters, and an invisible one gets a warning', () => {
    expect(read(text.replace('Old ', 'Jo’s – `A` &amp; ')).devices[0].name).toBe('Jo’s – `A` &amp; Mouse');
    expect(read(text.replace('Old ', 'Old\u00a0'))).toMatchObject({
      devices: [{ name: 'Old\u00a0Mouse' }],
      problems: ['-: the name "Old\u00a0Mouse" contains a no-break space (U+00A0), which is kept'],
    });
  });

  test('a name may have 1,024 characters', () => {
    const named = (length) => read(text.replace('Old Mouse', 'x'.repeat(length)));
    expect(named(1024).devices[0].name).toHaveLength(1024);
    expect(() => named(1025)).toThrow(/input:\d: the name is longer than the limit of 1024 characters/);
  });
});

describe('the output of another tool', () => {
  const HID_DEVICE = '# Old Mouse\nD: 0\nR: 6 05 01 09 02 a1 01\nN: Old Mouse\nI: 3 1a2b 0c3d\n';
  const HID_REPORTS = 'E: 000000.000000 4 01 00 ff 00\nE: 000000.008000 4 00 00 00 00\n';

  test.each([
    ['hid-recorder', HID_DEVICE + HID_REPORTS],
    ['hid-recorder', HID_DEVICE],
    ['hid-recorder', HID_REPORTS],
    [
      'list-devices',
      'Device:           Old Mouse\nKernel:           /dev/input/event9\nGroup:            4\n',
    ],
    ['xinput', "Device 'Old Mouse':\n\tDevice Enabled (142):\t1\n"],
    ['udevadm', 'P: /devices/virtual/input/input9/event9\nN: input/event9\nE: ID_INPUT=1\n'],
  ])('is named as %s, with what to record instead', (tool, text) => {
    expect(() => load(text)).toThrow(new RegExp(`the output of ${tool}.*use "evseat record"`));
  });

  test.each(SAMPLES.filter(({ format }) => format !== 'evemu'))(
    'does not keep a recording of $format in the same paste from playing',
    ({ text }) => {
      expect(read(HID_DEVICE + HID_REPORTS + text)).toEqual(CLEAN);
    },
  );
});
