import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { FILES, isSealed, loadProgram } from '../../src/start/program.js';
import { sealProgram } from '../../src/start/seal.js';
import { folder } from '../support/rig.js';

/** Only what Node has loaded itself gets a `module`. */
const saying = (word) => `exports.warmUp = () => exports.main();
  exports.main = () => ['${word}', typeof module === 'undefined' ? 'from the cache' : 'from Node'];
  exports.file = require('node:path').basename(__filename);
  // A last line without its end`;

const unsealed = (code = saying('old')) =>
  folder({ 'package.json': '{ "type": "commonjs" }', [FILES.starter]: '// starter', [FILES.program]: code });

function sealed() {
  const directory = unsealed();
  sealProgram(directory);
  return directory;
}

const answerOf = (directory) => loadProgram(directory).main();

test('a program is loaded by Node until it is sealed, and from the cache after that', () => {
  const directory = unsealed();
  expect([isSealed(directory), ...answerOf(directory)]).toEqual([false, 'old', 'from Node']);
  sealProgram(directory);
  expect([isSealed(directory), ...answerOf(directory)]).toEqual([true, 'old', 'from the cache']);
  expect(loadProgram(directory).file).toBe('program.js');
});

test('a program that fails to warm up is not sealed', () => {
  const directory = unsealed('exports.warmUp = () => { throw new Error("cold"); };');
  expect(() => sealProgram(directory)).toThrow('cold');
  expect(isSealed(directory)).toBe(false);
});

test('an edit that keeps the length counts, which V8 would overlook', () => {
  const directory = sealed();
  writeFileSync(`${directory}/${FILES.program}`, saying('new'));
  expect([isSealed(directory), ...answerOf(directory)]).toEqual([false, 'new', 'from Node']);
  sealProgram(directory);
  expect(answerOf(directory)).toEqual(['new', 'from the cache']);
});

test.each([0, 32_767, 32_768, 65_536, 99_999])('an edit counts at byte %i of a long program', (place) => {
  const code = Buffer.from(' '.repeat(100_000) + saying('old'));
  const directory = unsealed(code.toString());
  sealProgram(directory);
  expect(isSealed(directory)).toBe(true);
  writeFileSync(`${directory}/${FILES.program}`, code.fill(';', place, place + 1));
  expect(isSealed(directory)).toBe(false);
});

describe.each(['package.json', FILES.starter, FILES.program, FILES.seal])(
  'the seal is broken if %s',
  (name) => {
    test.each([
      ['is gone', (path) => rmSync(path)],
      ['is cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, -1))],
      ['has grown', (path) => writeFileSync(path, '\n', { flag: 'a' })],
      ['is zeroed', (path) => writeFileSync(path, readFileSync(path).fill(0))],
    ])('%s', (_, damage) => {
      const directory = sealed();
      damage(`${directory}/${name}`);
      expect(isSealed(directory)).toBe(false);
    });
  },
);

test.each([
  ['empty', () => ''],
  ['cut short', (cache) => cache.subarray(0, cache.length / 2)],
  ['zeroed', (cache) => cache.fill(0)],
])('a cache that is %s costs only time', (_, damage) => {
  const directory = sealed();
  const cache = `${directory}/${FILES.cache}`;
  writeFileSync(cache, damage(readFileSync(cache)));
  expect(answerOf(directory)[0]).toBe('old');
});

test("another Node's cache is not used, and goes with the next seal", () => {
  const directory = sealed();
  const others = `${directory}/program.v0.0.0-x64.cache`;
  renameSync(`${directory}/${FILES.cache}`, others);
  expect([isSealed(directory), ...answerOf(directory)]).toEqual([true, 'old', 'from Node']);
  sealProgram(directory);
  expect(existsSync(others)).toBe(false);
  expect(readdirSync(directory).sort()).toEqual(['package.json', ...Object.values(FILES)].sort());
});

test('with source maps on, Node loads it', () => {
  vi.spyOn(process, 'sourceMapsEnabled', 'get').mockReturnValue(true);
  expect(answerOf(sealed())).toEqual(['old', 'from Node']);
});

test('the build has sealed the command and the engine', () => {
  expect(['dist/cli', 'dist/drop-in'].map(isSealed)).toEqual([true, true]);
});
