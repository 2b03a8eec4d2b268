// Checks the library against libinput's installed header. The other tests in this folder take their
// prototypes from our own source, so they would not notice a wrong signature. Here the compiler compares each
// exported function, struct and constant with libinput's declaration.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SWITCHES, TOOL_TYPES } from '../../../src/drop-in/descriptions.js';
import { SOURCES } from '../../../src/drop-in/input-writer.js';
import { CODECS } from '../../../src/drop-in/option-codecs.js';
import { INPUTS, MASKS, PRIORITIES } from '../../../src/drop-in/records.js';
import { folder } from '../../support/rig.js';
import { run } from '../programs.js';
import { LIBRARY } from './build.js';

// The system's own header is usually older than 1.31, and would lack some of the functions.
const { LIBINPUT_LIBRARY } = process.env;
const INCLUDE_FOLDER = LIBINPUT_LIBRARY && resolve(dirname(LIBINPUT_LIBRARY), '../../include');
const FUNCTION_COUNT = 309;

/** For each option with named values: the prefix of libinput's enumerators, and each value's suffix. */
const OPTION_VALUES = {
  sendEvents: [
    'SEND_EVENTS',
    { enabled: 'ENABLED', disabled: 'DISABLED', 'disabled-on-external-mouse': 'DISABLED_ON_EXTERNAL_MOUSE' },
  ],
  tapButtonMap: ['TAP_MAP', { lrm: 'LRM', lmr: 'LMR' }],
  tapDragLock: ['DRAG_LOCK', { off: 'DISABLED', timeout: 'ENABLED_TIMEOUT', sticky: 'ENABLED_STICKY' }],
  multiFingerDrag: ['3FG_DRAG', { off: 'DISABLED', three: 'ENABLED_3FG', four: 'ENABLED_4FG' }],
  accelProfile: ['ACCEL_PROFILE', { flat: 'FLAT', adaptive: 'ADAPTIVE', custom: 'CUSTOM' }],
  clickMethod: ['CLICK_METHOD', { none: 'NONE', 'button-areas': 'BUTTON_AREAS', clickfinger: 'CLICKFINGER' }],
  clickfingerButtonMap: ['CLICKFINGER_MAP', { lrm: 'LRM', lmr: 'LMR' }],
  scrollMethod: [
    'SCROLL',
    { none: 'NO_SCROLL', 'two-finger': '2FG', edge: 'EDGE', button: 'ON_BUTTON_DOWN' },
  ],
  eraserButtonMode: ['ERASER_BUTTON', { default: 'DEFAULT', button: 'BUTTON' }],
};

/** The values of libinput's enums that src/drop-in defines, as pairs of the enumerator and our number. */
function typeScriptConstants() {
  const constant = (prefix, name, value) => [
    `LIBINPUT_${prefix}_${name.toUpperCase().replaceAll('-', '_')}`,
    value,
  ];
  return [
    ...Object.entries(INPUTS).map(([name, [type]]) => constant('EVENT', name, type)),
    ...Object.entries(PRIORITIES).map(([name, value]) => constant('LOG_PRIORITY', name, value)),
    ...Object.entries(SOURCES).map(([name, value]) => constant('POINTER_AXIS_SOURCE', name, value)),
    ...Object.entries(SWITCHES).map(([name, { number }]) => constant('SWITCH', name, number)),
    ...MASKS.capability.map((name, index) => constant('DEVICE_CAP', name, index)),
    ...MASKS.scrollAxis.map((name, index) => constant('POINTER_AXIS_SCROLL', name, index)),
    ...TOOL_TYPES.map((name, index) => constant('TABLET_TOOL_TYPE', name, index + 1)),
    ...Object.entries(OPTION_VALUES).flatMap(([option, [prefix, suffixes]]) =>
      Object.entries(suffixes).map(([value, suffix]) =>
        constant(`CONFIG_${prefix}`, suffix, CODECS[option].encode(value)[0]),
      ),
    ),
  ];
}

/** The functions that the built library exports. */
const exportedFunctions = () =>
  run('nm', ['--dynamic', '--defined-only', LIBRARY])
    .match(/(?<= T )\w+/g)
    .sort();

/** The functions that libinput's header declares. The preprocessor removes its comments. */
function declaredFunctions() {
  const header = run('gcc', ['-E', '-P', `-I${INCLUDE_FOLDER}`, `${INCLUDE_FOLDER}/libinput.h`]);
  return header.match(/\blibinput_\w+(?=\s*\()/g).sort();
}

/** Compiles header-check.cc with the library's source from `sourceFolder`. Returns the compiler's errors. */
function compileCheck(sourceFolder) {
  const functions = exportedFunctions();
  const eachFunction = (line) => functions.map(line).join('\n');
  const generated = folder({
    // Both sides declare the same names with C linkage, so libinput's get a prefix.
    'prefixed-libinput.h': [
      eachFunction((name) => `#define ${name} real_${name}`),
      `#include "${INCLUDE_FOLDER}/libinput.h"`,
      eachFunction((name) => `#undef ${name}`),
    ].join('\n'),
    'checks.inc': [
      eachFunction((name) => `CHECK_FUNCTION(${name});`),
      ...typeScriptConstants().map(([name, value]) => `CHECK_CONSTANT(${value}, ${name});`),
    ].join('\n'),
  });
  const includes = [sourceFolder, generated, INCLUDE_FOLDER].map((path) => `-I${path}`);
  const args = ['-std=c++17', '-fsyntax-only', ...includes, 'test/system/drop-in/header-check.cc'];
  const env = { ...process.env, LC_ALL: 'C' };
  const { status, stderr } = spawnSync('g++', args, { encoding: 'utf8', env });
  return { status, errors: stderr.match(/(?<=error: ).*/g) ?? [] };
}

describe.runIf(LIBINPUT_LIBRARY)("libinput's header (needs LIBINPUT_LIBRARY)", () => {
  test('declares exactly the 309 functions that the library exports', () => {
    expect(exportedFunctions()).toEqual(declaredFunctions());
    expect(exportedFunctions()).toHaveLength(FUNCTION_COUNT);
  });

  test('agrees with the signature of every function, and with our structs and constants', () => {
    expect(compileCheck('native/libinput')).toEqual({ status: 0, errors: [] });
  });

  test('disagrees with each of several deliberate mistakes', () => {
    // Each row has a file, a text in it, its replacement, and the check that must then fail.
    // prettier-ignore
    const mistakes = [
      ['api_events.cc', 'double libinput_event_pointer_get_dx(', 'float libinput_event_pointer_get_dx(', 'libinput_event_pointer_get_dx'],
      ['api_events.cc', 'uint64_t libinput_event_touch_get_time_usec', 'uint32_t libinput_event_touch_get_time_usec', 'libinput_event_touch_get_time_usec'],
      ['api_events.cc', 'int32_t libinput_event_touch_get_slot', 'uint32_t libinput_event_touch_get_slot', 'libinput_event_touch_get_slot'],
      ['api_acceleration.cc', 'double step, size_t count', 'size_t count, double step', 'libinput_config_accel_set_points'],
      ['api_context.cc', 'libinput_seat_get_user_data(Seat*', 'libinput_seat_get_user_data(Group*', 'libinput_seat_get_user_data'],
      ['api_options.cc', 'double x1, y1, x2, y2;', 'double x1, x2, y1, y2;', 'Area::y1'],
      ['objects.h', 'kTotem = 8', 'kTotem = 7', 'LIBINPUT_TABLET_TOOL_TYPE_TOTEM'],
    ];
    const source = folder();
    cpSync('native/libinput', source, { recursive: true });
    for (const [file, text, replacement] of mistakes) {
      writeFileSync(
        `${source}/${file}`,
        readFileSync(`${source}/${file}`, 'utf8').replace(text, replacement),
      );
    }
    expect(compileCheck(source).errors).toEqual(
      expect.arrayContaining(mistakes.map(([, , , name]) => `static assertion failed: ${name} differs`)),
    );
  });
});
