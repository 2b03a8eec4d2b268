import { expect, test } from 'vitest';
import { decode, decodeHeader, encode } from '../../../src/wayland/wire/codec.js';
import { parseProtocols } from '../../../src/wayland/wire/signatures.js';

const messageOf = (signature) =>
  parseProtocols({ it: { events: { other: '', say: signature } } }).get('it').events[1];
const bytes = (hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex');

test.each([
  ['uint int', [0xfffffffe, -2], 'feffffff feffffff'],
  ['fixed fixed', [1.5, -0.25], '80010000 c0ffffff'],
  ['string uint', ['äbc', 7], '05000000 c3a46263 00000000 07000000'],
  ['string', ['abc'], '04000000 61626300'],
  ['string? object? array', [null, null, new Uint32Array()], '00000000 00000000 00000000'],
  ['array object', [Uint32Array.of(9, 1, 2).subarray(1), 5], '08000000 01000000 02000000 05000000'],
  ['fd new:it', [33, 6], '06000000'],
])('encodes and decodes the signature "%s"', (signature, values, hex) => {
  const [message, body] = [messageOf(signature), bytes(hex)];
  const encoded = encode(3, message, values);
  expect([decodeHeader(encoded), encoded.subarray(8)]).toEqual([
    { id: 3, opcode: 1, size: 8 + body.length },
    body,
  ]);
  expect(decode(body, message, () => 33)).toEqual(values);
});

test('a fixed number is clamped to its range', () => {
  expect(encode(3, messageOf('fixed fixed'), [1e9, -1e9]).subarray(8)).toEqual(bytes('ffffff7f 00000080'));
});

test('encoding checks the number of arguments and the limit of 4096 bytes', () => {
  expect(() => encode(3, messageOf('uint'), [])).toThrow('say takes 1 arguments');
  expect(decodeHeader(encode(3, messageOf('string'), ['x'.repeat(4083)])).size).toBe(4096);
  expect(() => encode(3, messageOf('string'), ['x'.repeat(4084)])).toThrow(
    'say is over the limit of 4096 bytes',
  );
});

test.each([
  ['uint uint', '01000000', 'say is too short'],
  ['array', 'ffffffff', 'say is too short'],
  ['string', '00000000', 'say has a null where it needs a string'],
  ['object', '00000000', 'say has a null where it needs an object'],
  ['string', '04000000 61626364', 'say has a string with a missing or misplaced NUL terminator'],
  ['string', '04000000 61006300', 'say has a string with a missing or misplaced NUL terminator'],
])('decoding a "%s" from the bytes %s fails with "%s"', (signature, hex, error) => {
  expect(() => decode(bytes(hex), messageOf(signature))).toThrow(error);
});

test.each([
  ['is smaller than the header', '0400', 4],
  ['is not a whole number of words', '0a00', 10],
  ['is over the limit', '0410', 4100],
])('a header is rejected if its size %s', (_, hex, size) => {
  expect(() => decodeHeader(bytes(`01000000 0000${hex}`))).toThrow(`a message cannot have ${size} bytes`);
});
