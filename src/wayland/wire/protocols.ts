import type { Protocols } from './signatures.js';

const destroy = { destroy: 'destructor' };
const gestureEnds = { begin: 'uint uint object:wl_surface uint', end: 'uint uint int' };
const slider = (value: string): Protocols[string] => ({
  requests: { set_feedback: 'string uint', ...destroy },
  events: { source: 'uint', [value]: value === 'angle' ? 'fixed' : 'uint', stop: '', frame: 'uint' },
});

/** The core of Wayland, and the interfaces that carry input. */
export const INPUT_PROTOCOLS: Protocols = {
  wl_display: {
    requests: { sync: 'new:wl_callback', get_registry: 'new:wl_registry' },
    events: { error: 'object uint string', delete_id: 'uint' },
  },
  wl_registry: {
    requests: { bind: 'uint string uint new' },
    events: { global: 'uint string uint', global_remove: 'uint' },
  },
  wl_callback: { events: { done: 'uint destructor' } },
  wl_seat: {
    requests: {
      get_pointer: 'new:wl_pointer',
      get_keyboard: 'new:wl_keyboard',
      get_touch: 'new:wl_touch',
      release: 'destructor since:5',
    },
    events: { capabilities: 'uint', name: 'string since:2' },
  },
  wl_pointer: {
    requests: { set_cursor: 'uint object:wl_surface? int int', release: 'destructor since:3' },
    events: {
      enter: 'uint object:wl_surface fixed fixed',
      leave: 'uint object:wl_surface',
      motion: 'uint fixed fixed',
      button: 'uint uint uint uint',
      axis: 'uint uint fixed',
      frame: 'since:5',
      axis_source: 'uint since:5',
      axis_stop: 'uint uint since:5',
      axis_discrete: 'uint int since:5',
      axis_value120: 'uint int since:8',
    },
  },
  wl_keyboard: {
    requests: { release: 'destructor since:3' },
    events: {
      keymap: 'uint fd uint',
      enter: 'uint object:wl_surface array',
      leave: 'uint object:wl_surface',
      key: 'uint uint uint uint',
      modifiers: 'uint uint uint uint uint',
      repeat_info: 'int int since:4',
    },
  },
  wl_touch: {
    requests: { release: 'destructor since:3' },
    events: {
      down: 'uint uint object:wl_surface int fixed fixed',
      up: 'uint uint int',
      motion: 'uint int fixed fixed',
      frame: '',
      cancel: '',
    },
  },

  zwp_relative_pointer_manager_v1: {
    requests: { ...destroy, get_relative_pointer: 'new:zwp_relative_pointer_v1 object:wl_pointer' },
  },
  zwp_relative_pointer_v1: {
    requests: destroy,
    events: { relative_motion: 'uint uint fixed fixed fixed fixed' },
  },

  zwp_pointer_gestures_v1: {
    requests: {
      get_swipe_gesture: 'new:zwp_pointer_gesture_swipe_v1 object:wl_pointer',
      get_pinch_gesture: 'new:zwp_pointer_gesture_pinch_v1 object:wl_pointer',
      release: 'destructor since:2',
      get_hold_gesture: 'new:zwp_pointer_gesture_hold_v1 object:wl_pointer since:3',
    },
  },
  zwp_pointer_gesture_swipe_v1: {
    requests: destroy,
    events: { begin: gestureEnds.begin, update: 'uint fixed fixed', end: gestureEnds.end },
  },
  zwp_pointer_gesture_pinch_v1: {
    requests: destroy,
    events: { begin: gestureEnds.begin, update: 'uint fixed fixed fixed fixed', end: gestureEnds.end },
  },
  zwp_pointer_gesture_hold_v1: {
    requests: { destroy: 'destructor since:3' },
    events: { begin: `${gestureEnds.begin} since:3`, end: `${gestureEnds.end} since:3` },
  },

  zwp_tablet_manager_v2: {
    requests: { get_tablet_seat: 'new:zwp_tablet_seat_v2 object:wl_seat', ...destroy },
  },
  zwp_tablet_seat_v2: {
    requests: destroy,
    events: {
      tablet_added: 'new:zwp_tablet_v2',
      tool_added: 'new:zwp_tablet_tool_v2',
      pad_added: 'new:zwp_tablet_pad_v2',
    },
  },
  zwp_tablet_v2: {
    requests: destroy,
    events: { name: 'string', id: 'uint uint', path: 'string', done: '', removed: '' },
  },
  zwp_tablet_tool_v2: {
    requests: { set_cursor: 'uint object:wl_surface? int int', ...destroy },
    events: {
      type: 'uint',
      hardware_serial: 'uint uint',
      hardware_id_wacom: 'uint uint',
      capability: 'uint',
      done: '',
      removed: '',
      proximity_in: 'uint object:zwp_tablet_v2 object:wl_surface',
      proximity_out: '',
      down: 'uint',
      up: '',
      motion: 'fixed fixed',
      pressure: 'uint',
      distance: 'uint',
      tilt: 'fixed fixed',
      rotation: 'fixed',
      slider: 'int',
      wheel: 'fixed int',
      button: 'uint uint uint',
      frame: 'uint',
    },
  },
  zwp_tablet_pad_v2: {
    requests: { set_feedback: 'uint string uint', ...destroy },
    events: {
      group: 'new:zwp_tablet_pad_group_v2',
      path: 'string',
      buttons: 'uint',
      done: '',
      button: 'uint uint uint',
      enter: 'uint object:zwp_tablet_v2 object:wl_surface',
      leave: 'uint object:wl_surface',
      removed: '',
    },
  },
  zwp_tablet_pad_group_v2: {
    requests: destroy,
    events: {
      buttons: 'array',
      ring: 'new:zwp_tablet_pad_ring_v2',
      strip: 'new:zwp_tablet_pad_strip_v2',
      modes: 'uint',
      done: '',
      mode_switch: 'uint uint uint',
    },
  },
  zwp_tablet_pad_ring_v2: slider('angle'),
  zwp_tablet_pad_strip_v2: slider('position'),

  zwlr_virtual_pointer_manager_v1: {
    requests: { create_virtual_pointer: 'object:wl_seat? new:zwlr_virtual_pointer_v1', ...destroy },
  },
  zwlr_virtual_pointer_v1: {
    requests: {
      motion: 'uint fixed fixed',
      motion_absolute: 'uint uint uint uint uint',
      button: 'uint uint uint',
      axis: 'uint uint fixed',
      frame: '',
      axis_source: 'uint',
      axis_stop: 'uint uint',
      axis_discrete: 'uint uint fixed int',
      ...destroy,
    },
  },
  zwp_virtual_keyboard_manager_v1: {
    requests: { create_virtual_keyboard: 'object:wl_seat new:zwp_virtual_keyboard_v1' },
  },
  zwp_virtual_keyboard_v1: {
    requests: { keymap: 'uint fd uint', key: 'uint uint uint', modifiers: 'uint uint uint uint', ...destroy },
  },
};
