import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

function importsOf(file) {
  const paths = readFileSync(file, 'utf8').match(/(?<=from ')\.[^']*(?=\.js')/g) ?? [];
  return paths.map((path) => join(dirname(file), `${path}.ts`));
}

test('no module imports itself in a circle, not even for its types', () => {
  const cycles = [];
  const visited = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
    if (visited.has(file)) return;
    visited.add(file);
    for (const next of importsOf(file)) visit(next, [...trail, file]);
  }
  const sources = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
  for (const name of sources) visit(join('src', name), []);
  expect(cycles).toEqual([]);
});
