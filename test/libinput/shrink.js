// Makes a failing scenario as small as it can, so that its recording is easy to read.

/** Removes as many items from `scenario[key]` as it can, in ever smaller blocks. */
function removeItems(scenario, key, fails) {
  let smallest = scenario;
  for (let size = Math.ceil(scenario[key].length / 2); size >= 1; size = Math.floor(size / 2)) {
    for (let start = 0; start < smallest[key].length;) {
      const candidate = { ...smallest, [key]: smallest[key].toSpliced(start, size) };
      if (fails(candidate)) smallest = candidate;
      else start += size;
    }
  }
  return smallest;
}

/** Returns a scenario with fewer episodes and actions, for which `fails` is still true. */
export function shrink(scenario, fails) {
  return ['episodes', 'actions', 'episodes'].reduce(
    (smallest, key) => removeItems(smallest, key, fails),
    scenario,
  );
}
