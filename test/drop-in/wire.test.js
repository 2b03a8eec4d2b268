import fc from 'fast-check';
import { expect, test } from 'vitest';
import { maskOf, RecordReader, RecordWriter } from '../../src/drop-in/wire.js';
import { drain, recordsIn, requestBytes } from './fake-library.js';

const wordsOf = (bytes) => [...new Float64Array(Uint8Array.from(bytes).buffer)];

test('a record is its number, its length and its fields; a text is padded to whole words', () => {
  const writer = new RecordWriter();
  writer.input('keyboard-key', 4, 1e12, { code: 30, pressed: true });
  writer.notice('open', { path: '/dev/input', flags: 2 });
  const bytes = drain(writer);
  const words = wordsOf(bytes);
  expect(words.slice(0, 10)).toEqual([300, 5, 4, 1e12, 30, 1, 0, 5, 4, 10]);
  expect(bytes.subarray(80, 96).toString()).toBe('/dev/input\0\0\0\0\0\0');
  expect(words.slice(12)).toEqual([2]);
});

test('a request is decoded only once it is complete', () => {
  const reader = new RecordReader();
  const bytes = requestBytes('configure', { target: 3, option: 1, value: [0.5, 2] });
  for (const byte of bytes) {
    expect(reader.nextRequest()).toBeUndefined();
    reader.append(Uint8Array.of(byte));
  }
  reader.append(requestBytes('ping'));
  expect(reader.nextRequest()).toEqual({ is: 'configure', target: 3, option: 1, value: [0.5, 2] });
  expect([reader.nextRequest(), reader.nextRequest()]).toEqual([{ is: 'ping' }, undefined]);
});

test('records arrive as they were written, however the socket splits them and the buffer grows', () => {
  const step = fc.tuple(fc.string({ unit: 'grapheme', maxLength: 9 }), fc.nat(9000), fc.nat(60_000));
  const property = fc.property(fc.array(step, { maxLength: 12, size: 'max' }), (steps) => {
    const [writer, reader] = [new RecordWriter(), new RecordReader()];
    let sentBytes = 0;
    const send = (maxBytes) => {
      const bytes = drain(writer, maxBytes);
      reader.append(bytes);
      sentBytes += bytes.length;
      expect(writer.writtenBytes).toBe(sentBytes + writer.backlog);
    };
    const written = steps.map(([piece, count, maxBytes]) => {
      const text = piece.repeat(count);
      writer.notice('logLine', { priority: count, text });
      send(maxBytes);
      return { is: 'logLine', priority: count, text };
    });
    send(Infinity);
    expect(recordsIn(reader)).toEqual(written);
    expect(writer.backlog).toBe(0);
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test('a mask has a bit for each name', () => {
  expect(maskOf('capability', ['switch', 'pointer'])).toBe(0b1000010);
});
