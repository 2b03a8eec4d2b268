// The library's dynamic symbols and their versions. header.test.js checks the functions' signatures.
import { expect, test } from 'vitest';
import { run } from '../programs.js';
import { LIBRARY } from './build.js';
import { LIBINPUT_PROTOTYPES } from './remote.js';

/** The system's libinput, unless LIBINPUT_LIBRARY names a newer one. */
const REAL = process.env.LIBINPUT_LIBRARY ?? run('gcc', ['-print-file-name=libinput.so.10']).trim();

/** Such as `T libinput_ref@@LIBINPUT_0.12.0`. Those of kind A are the versions themselves. */
const exportsOf = (file) =>
  run('nm', ['--dynamic', '--defined-only', file])
    .trim()
    .split('\n')
    .map((line) => line.replace(/^\w+ /, ''));

test('it exports 309 functions in 25 versions, and nothing else', () => {
  const symbols = exportsOf(LIBRARY);
  const functions = symbols.flatMap((symbol) => /^T (\w+)@@LIBINPUT_[\d.]+$/.exec(symbol)?.[1] ?? []);
  expect(functions.toSorted()).toEqual(LIBINPUT_PROTOTYPES.map(({ name }) => name).sort());
  expect([functions.length, symbols.length]).toEqual([309, 309 + 25]);
});

test('each function of the real libinput is there, in the same version', () => {
  const real = exportsOf(REAL);
  expect(real.length).toBeGreaterThan(266);
  expect(exportsOf(LIBRARY)).toEqual(expect.arrayContaining(real));
});

test("it has libinput's soname, and needs only the C and C++ libraries", () => {
  const dynamic = run('readelf', ['--dynamic', LIBRARY]);
  expect(dynamic).toContain('Library soname: [libinput.so.10]');
  const needed = [...dynamic.matchAll(/Shared library: \[(.*?)\.so/g)].map(([, name]) => name);
  expect(needed.filter((name) => !/^(lib(c|m|dl|pthread|stdc\+\+|gcc_s)|ld-linux.*)$/.test(name))).toEqual(
    [],
  );
});
