import type { Protocols } from 'evseat/wayland';

const destroy = 'destructor';
const box = 'int int int int';

/** The least that lets a client open a window. Messages stand in the order of their opcodes. */
export const SHELL_PROTOCOLS: Protocols = {
  wl_compositor: { requests: { create_surface: 'new:wl_surface', create_region: 'new:wl_region' } },
  wl_region: { requests: { destroy, add: box, subtract: box } },
  wl_surface: {
    requests: {
      destroy,
      attach: 'object? int int',
      damage: box,
      frame: 'new:wl_callback',
      set_opaque_region: 'object?',
      set_input_region: 'object?',
      commit: '',
      set_buffer_transform: 'int',
      set_buffer_scale: 'int',
      damage_buffer: box,
    },
  },
  wl_shm: { requests: { create_pool: 'new:wl_shm_pool fd int' }, events: { format: 'uint' } },
  wl_shm_pool: { requests: { create_buffer: `new:wl_buffer ${box} uint`, destroy, resize: 'int' } },
  wl_buffer: { requests: { destroy }, events: { release: '' } },
  wl_data_device_manager: {
    requests: { create_data_source: 'new:wl_data_source', get_data_device: 'new:wl_data_device object' },
  },
  wl_data_source: { requests: { offer: 'string', destroy, set_actions: 'uint' } },
  wl_data_device: {
    requests: { start_drag: 'object? object object? uint', set_selection: 'object? uint', release: destroy },
  },
  xdg_wm_base: {
    requests: {
      destroy,
      create_positioner: 'new:xdg_positioner',
      get_xdg_surface: 'new:xdg_surface object:wl_surface',
      pong: 'uint',
    },
  },
  xdg_surface: {
    requests: {
      destroy,
      get_toplevel: 'new:xdg_toplevel',
      get_popup: 'new:xdg_popup object? object',
      set_window_geometry: box,
      ack_configure: 'uint',
    },
    events: { configure: 'uint' },
  },
  xdg_toplevel: {
    requests: {
      destroy,
      set_parent: 'object?',
      set_title: 'string',
      set_app_id: 'string',
      show_window_menu: 'object uint int int',
      move: 'object uint',
      resize: 'object uint uint',
      set_max_size: 'int int',
      set_min_size: 'int int',
      set_maximized: '',
      unset_maximized: '',
      set_fullscreen: 'object?',
      unset_fullscreen: '',
      set_minimized: '',
    },
    events: { configure: 'int int array' },
  },
};
