// The list of ignored input and of the engine's messages, with one row for each device and cause.
import { byId, data, element, seconds, seek } from './data.js';

const NOTE_STYLES = {
  device: { label: 'device off', colour: '#e2d9f3' },
  // A short touch that was not meant as a tap is listed too, so these are less prominent.
  tap: { label: 'no tap', colour: '#fdeccb' },
  info: { label: 'message', colour: '#e3e7ee' },
  warning: { label: 'warning', colour: '#fdeccb' },
  error: { label: 'error', colour: '#f8c9d1' },
};

export const styleOf = ({ what }) => NOTE_STYLES[what] ?? { label: `${what} ignored`, colour: '#f8c9d1' };

/** A click on the row goes to the end of the next note, where the whole touch is drawn. */
function addGroup(notes) {
  const row = element(byId('notes'), 'button', '', 'note');
  const { label, colour } = styleOf(notes[0]);
  element(row, 'span', notes.length > 1 ? `${label} ×${notes.length}` : label, 'tag').style.background =
    colour;
  const [place, text] = [element(row, 'span', '', 'place'), element(row, 'span')];
  return (from, to) => {
    const { start, end, sysname, reason } = notes.findLast((note) => note.start <= to) ?? notes[0];
    place.textContent = `${sysname} at ${seconds(start)} s`;
    text.textContent = reason;
    row.classList.toggle('current', start <= to && to <= end);
    row.onclick = () => seek((notes.find((note) => note.end > to) ?? notes[0]).end);
  };
}

/** Adds the rows, and returns the functions that update them. */
export function addNotes() {
  const groups = new Map();
  for (const note of data.notes) {
    const key = `${note.sysname} ${note.what} ${note.cause}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(note);
  }
  byId('notes').parentElement.hidden = groups.size === 0;
  return [...groups.values()].map(addGroup);
}
