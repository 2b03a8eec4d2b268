// Lists the events that came out of the engine.
import { byId, countUntil, data, element, scrollToRow, seconds, seek } from './data.js';

const ROWS_SHOWN = 12;
const rowTimes = data.rows.map(([time]) => time);

function rowClass(row, current) {
  if (row === current) return 'now';
  return row > current ? 'later' : '';
}

export function listRows(from, to) {
  const current = countUntil(rowTimes, to) - 1;
  const first = Math.max(0, Math.min(current - ROWS_SHOWN + 4, data.rows.length - ROWS_SHOWN));
  byId('rows').replaceChildren(data.rows.length > 0 ? '' : 'There are none.');
  data.rows.slice(first, first + ROWS_SHOWN).forEach(([time, sysname, type, text, count], index) => {
    const start = `${seconds(time).padStart(8)}  ${sysname.padEnd(7)} ${type.padEnd(24)}`;
    const line = `${start}${(count > 1 ? `×${count}` : '').padEnd(5)}${text.replace(/ {3,}/g, '  ')}`;
    element(byId('rows'), 'div', line, rowClass(first + index, current)).onclick = () => seek(time);
  });
  scrollToRow(byId('rows').querySelector('.now'));
}
