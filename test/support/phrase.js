import { codeName, evdev } from 'evseat';

const UP_DOWN = ['up', 'down'];

/** Summarises an event in a few words, such as `KEY_A down`. Returns null for `touch-frame`. */
export function phrase(event) {
  const { type } = event;
  if ('key' in event || (type.endsWith('button') && type !== 'tablet-pad-button')) {
    return `${codeName(evdev.EV_KEY, event.key ?? event.button)} ${UP_DOWN[Number(event.pressed)]}`;
  }
  if (type === 'pointer-scroll') {
    return `${event.kinetic ? 'kinetic' : event.source} ${event.vertical || event.horizontal ? 'scroll' : 'stop'}`;
  }
  if (type.startsWith('gesture-')) {
    return `${type.split('-').slice(1).join(' ')} ${event.fingers}${event.cancelled ? ' cancelled' : ''}`;
  }
  if (type === 'tablet-tool-proximity') return `${event.tool.type} ${event.inProximity ? 'in' : 'out'}`;
  if (type === 'tablet-tool-tip') return `tip ${UP_DOWN[Number(event.tipDown)]}`;
  if (type === 'switch-toggle') return `${event.switch} ${event.on ? 'on' : 'off'}`;
  if (type.startsWith('touch-')) return type === 'touch-frame' ? null : `${type.slice(6)} ${event.slot}`;
  return (
    { 'pointer-motion': 'motion', 'pointer-motion-absolute': 'absolute', 'tablet-tool-axis': 'axis' }[type] ??
    type
  );
}
