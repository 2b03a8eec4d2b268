// The data that is embedded in the page. Text from the recording is untrusted, so it is added to the page
// only through textContent.
export const byId = (id) => document.getElementById(id);
export const data = JSON.parse(byId('data').textContent);

export function element(parent, tag, text = '', className = '') {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

/** Scrolls a list, but not the page, so that a row is in its middle. */
export function scrollToRow(row) {
  if (!row) return;
  const list = row.parentElement;
  list.scrollTop = row.offsetTop - Math.max(0, list.clientHeight - row.clientHeight) / 2;
}

export const seconds = (ms) => (ms / 1000).toFixed(3);

export const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/**
 * Returns how many points are at or before a time. Each point is `size` numbers of a flat list, time first.
 */
export function countUntil(points, time, size = 1) {
  let [low, high] = [0, points.length / size];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle * size] > time) high = middle;
    else low = middle + 1;
  }
  return low;
}

export const between = (points, size, from, to) =>
  points.slice(countUntil(points, from - 1, size) * size, countUntil(points, to, size) * size);

/** Returns the largest value at `offset` in any point or, if `sign` is -1, the smallest. */
export function extreme(points, size, offset, sign = 1) {
  let most = -Infinity;
  for (let at = offset; at < points.length; at += size) most = Math.max(most, sign * points[at]);
  return sign * most;
}

/** Moves the page to a time, in ms. */
export function seek(time) {
  byId('scrubber').value = time;
  byId('scrubber').dispatchEvent(new Event('input'));
}
