// The summary of each device: why it is left out, its quirks and options, and how much of its input came out.
import { addChartsOf } from './charts.js';
import { byId, counted, data, element } from './data.js';

function addSummary({ sysname, name, leftOut, types, matrix, quirks, options, frames, events }) {
  const section = element(byId('devices'), 'section', '', leftOut ? 'device left-out' : 'device');
  element(section, 'h2', `${name} (${sysname})`);
  if (leftOut) element(section, 'p', `It is left out: ${leftOut}.`, 'problem');
  const list = element(section, 'dl');
  const add = (term, lines, className = 'code') => {
    element(list, 'dt', term);
    element(list, 'dd', lines.join('\n') || 'none', lines.length > 0 ? className : '');
  };
  const flow = `${counted(frames, 'frame')} from the kernel gave ${counted(events, 'event')}`;
  add('Input', [flow], frames > 0 && events === 0 ? 'problem' : '');
  add('udev', matrix ? [...types, `LIBINPUT_CALIBRATION_MATRIX=${matrix}`] : types);
  add('Quirks', quirks);
  if (options.length > 0) add('Options', options);
}

/** Adds the panels of each device, and returns the functions that paint them. */
export function addDevices() {
  return data.summaries.flatMap((summary) => {
    const painters = addChartsOf(summary.sysname);
    addSummary(summary);
    return painters;
  });
}
