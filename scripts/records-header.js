// Translates the declarations of src/drop-in/records.ts to C++, for scripts/generate-drop-in.js.

const SCALARS = { integer: 'int64_t', real: 'double', text: 'std::string' };

const typeName = (name) => name.replace(/(?:^|-)(\w)/g, (_, letter) => letter.toUpperCase());
const fieldName = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
const lines = (items, write) => items.map(write).join('\n');

function cppType(type, parts) {
  if (Array.isArray(type)) return `std::vector<${cppType(type[0], parts)}>`;
  return SCALARS[type] ?? typeName(Object.keys(parts).find((name) => parts[name] === type));
}

function struct([name, fields], parts) {
  const names = Object.keys(fields).map(fieldName);
  const members = Object.values(fields).map((type, index) => `  ${cppType(type, parts)} ${names[index]}{};`);
  const tie = `  auto Fields() { return std::tie(${names.join(', ')}); }`;
  return [`struct ${typeName(name)} {`, ...members, tie, '};\n'].join('\n');
}

const variant = (name, table) =>
  `using ${name} = std::variant<${Object.keys(table).map(typeName).join(', ')}>;`;

function enumeration(heading, entries) {
  return `enum ${heading} {\n${lines(entries, ([name, value]) => `  k${typeName(name)} = ${value},`)}\n};\n`;
}

const numbered = (names) => names.map((name, index) => [name, index]);
const mask = ([name, bits]) => enumeration(`class ${typeName(name)}`, numbered(bits));

/** Returns the text of records.h. `records` is the module src/drop-in/records.ts. */
export function recordsHeader(records, version) {
  const { BODIES, DESCRIPTORS, INPUTS, MASKS, NOTICES, OPTIONS, PARTS, PRIORITIES, REQUESTS } = records;
  const { SAFE_MODES, WATCHDOG_REPEAT } = records;
  const structs = (table) => lines(Object.entries(table), (entry) => struct(entry, PARTS));
  const inputs = Object.entries(INPUTS);
  const eventTypes = [
    ...numbered(['none', 'device-added', 'device-removed']),
    ...inputs.map(([name, [number]]) => [name, number]),
  ];

  return `// That file documents each record.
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

constexpr char kVersion[] = "${version}";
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

// Returns an empty body for an event type, or nullopt if it is not an input event.
inline std::optional<Body> BodyFor(int64_t type) {
  switch (type) {
${lines(inputs, ([name, [, body]]) => `    case k${typeName(name)}: return ${typeName(body)}{};`)}
    default: return std::nullopt;
  }
}

}  // namespace record
}  // namespace evseat
`;
}
