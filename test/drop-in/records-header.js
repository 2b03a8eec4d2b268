// Writes the declarations of src/drop-in/records.ts in C++.
import { createHash } from 'node:crypto';
import * as declared from '../../src/drop-in/records.js';

const { BODIES, DESCRIPTORS, INPUTS, MASKS, NOTICES, OPTIONS, PARTS, PRIORITIES, REQUESTS } = declared;
const { SAFE_MODES, WATCHDOG_REPEAT } = declared;
const hash = createHash('sha1').update(JSON.stringify(declared)).digest('hex');
export const VERSION = `evseat-records-${hash.slice(0, 8)}`;
const SCALARS = { integer: 'int64_t', real: 'double', text: 'std::string' };

const typeName = (name) => name.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase());
const fieldName = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
const lines = (items, write) => items.map(write).join('\n');

function typeOf(kind) {
  if (Array.isArray(kind)) return `std::vector<${typeOf(kind[0])}>`;
  return SCALARS[kind] ?? typeName(Object.keys(PARTS).find((name) => PARTS[name] === kind));
}

function struct([name, fields]) {
  const names = Object.keys(fields).map(fieldName);
  const members = Object.values(fields).map((kind, index) => `  ${typeOf(kind)} ${names[index]}{};`);
  const tie = `  auto Fields() { return std::tie(${names.join(', ')}); }`;
  return [`struct ${typeName(name)} {`, ...members, tie, '};\n'].join('\n');
}

const structs = (table) => lines(Object.entries(table), struct);
const variant = (name, table) =>
  `using ${name} = std::variant<${Object.keys(table).map(typeName).join(', ')}>;`;

function enumeration(heading, entries) {
  return `enum ${heading} {\n${lines(entries, ([name, value]) => `  k${typeName(name)} = ${value},`)}\n};\n`;
}

const numbered = (names) => names.map((name, index) => [name, index]);
const mask = ([name, bits]) => enumeration(`class ${typeName(name)}`, numbered(bits));
const inputs = Object.entries(INPUTS);
const eventTypes = [
  ...numbered(['none', 'device-added', 'device-removed']),
  ...inputs.map(([name, [number]]) => [name, number]),
];

export const header = `// Generated from src/drop-in/records.ts, which explains it all. Do not edit.
// clang-format off
#pragma once
#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

namespace evseat {

constexpr char kVersion[] = "${VERSION}";
${lines(Object.entries(DESCRIPTORS), ([name, fd]) => `constexpr int k${typeName(name)}Descriptor = ${fd};`)}
constexpr std::chrono::milliseconds kWatchdogRepeat{${WATCHDOG_REPEAT}};

${enumeration('Priority : int', Object.entries(PRIORITIES))}
${enumeration('class SafeMode', numbered(SAFE_MODES))}
${enumeration('class Option', numbered(OPTIONS))}
${enumeration('EventType : int', eventTypes)}
${lines(Object.entries(MASKS), mask)}
namespace record {

${lines([PARTS, REQUESTS, NOTICES, BODIES], structs)}
${variant('Request', REQUESTS)}
${variant('Notice', NOTICES)}
${variant('Body', BODIES)}

// An empty body of the kind that goes with an event type.
inline std::optional<Body> BodyFor(int64_t type) {
  switch (type) {
${lines(inputs, ([name, [, body]]) => `    case k${typeName(name)}: return ${typeName(body)}{};`)}
    default: return std::nullopt;
  }
}

}  // namespace record
}  // namespace evseat
`;
