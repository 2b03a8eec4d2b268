import { expect, test } from 'vitest';
import { loadProtocols } from '../../../src/wayland/index.js';
import { parseProtocols } from '../../../src/wayland/wire/signatures.js';
import { file, SAVED_AS } from '../../support/rig.js';

const LAMP = `<?xml version="1.0" encoding="UTF-8"?>
<protocol name="lamps">
  <!-- <interface name="not_this" version="1"/> -->
  <interface name="lamp" version="3">
    <description summary="a lamp &amp; its shade">Gives light.</description>
    <request name="destroy" type="destructor"/>
    <event name="lit" since="2"><arg name="watts" type="fixed"/><arg name="by" type="string" allow-null="true"/></event>
    <request name="get_shade">
      <arg name="id" type="new_id" interface="shade"/>
      <arg name="like" type="object" interface="shade" allow-null="true"/>
      <arg name="near" type="object" allow-null="false"/>
    </request>
    <request name="get_any"><arg name="id" type="new_id"/></request>
  </interface>
</protocol>
`;
const SIGNATURES = {
  lamp: {
    version: 3,
    requests: {
      destroy: 'destructor',
      get_shade: 'new:shade object:shade? object',
      get_any: 'string uint new',
    },
    events: { lit: 'fixed string? since:2' },
  },
};

test('loads the interfaces of a file, with the messages in opcode order', () => {
  const protocols = loadProtocols(file('lamp.xml', LAMP));
  expect(protocols).toEqual(SIGNATURES);
  const { requests, events } = parseProtocols(protocols).get('lamp');
  expect(
    [...requests, ...events].map(({ name, opcode, since, destructor }) => [name, opcode, since, destructor]),
  ).toEqual([
    ['destroy', 0, 1, true],
    ['get_shade', 1, 1, false],
    ['get_any', 2, 1, false],
    ['lit', 0, 2, false],
  ]);
});

test.each(['CR LF', 'a byte-order mark', 'UTF-16', 'trailing blanks'])(
  'a file with %s gives the same result',
  (way) => {
    expect(loadProtocols(file('lamp.xml', SAVED_AS[way](LAMP)))).toEqual(SIGNATURES);
  },
);

test('if two files define the same interface, the later one is used', () => {
  const files = [file('a.xml', LAMP), file('b.xml', LAMP.replace('version="3"', 'version="14"'))];
  expect(loadProtocols(...files).lamp.version).toBe(14);
});

test.each([
  ['type="fixed"', 'type="float"', '7: "float" is not a valid argument type'],
  [' version="3"', '', '4: <interface> has no version'],
  ['since="2"', 'since="2nd"', '7: "2nd" is not a valid since attribute of <event>'],
  ['version="3"', 'version="03"', '4: "03" is not a valid version attribute of <interface>'],
  ['"get_any"', '"1st"', '13: "1st" is not a valid name attribute of <request>'],
  ['"get_any"', '"get any"', '13: "get any" is not a valid name attribute of <request>'],
  ['"get_any"', '"destroy"', '13: there is already a <request> named "destroy"'],
  ['</event>', '</request>', '7: Missing end tag for element event'],
  [/protocol/g, 'svg', '2: a Wayland protocol begins with <protocol>, not <svg>'],
])('replacing %s with %s gives an error with the line number', (right, wrong, message) => {
  const path = file('lamp.xml', SAVED_AS['CR LF'](LAMP.replace(right, wrong)));
  expect(() => loadProtocols(path)).toThrow(expect.objectContaining({ message: `${path}:${message}` }));
});

test('the error for a missing or too deeply nested file names the file', () => {
  expect(() => loadProtocols('/no/lamp.xml')).toThrow('/no/lamp.xml: no such file');
  expect(() => loadProtocols(file('deep.xml', '<a>'.repeat(50_000)))).toThrow(/deep\.xml/);
});

test('a signature with an unknown type is refused', () => {
  expect(() => parseProtocols({ lamp: { events: { lit: 'float' } } })).toThrow(
    'lit: float is not a valid argument type',
  );
});
