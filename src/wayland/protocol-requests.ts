// Generated from protocols/*.xml by scripts/generate-request-types.js. Do not edit.

/**
 * The requests of each interface in the core protocol, the input protocols and xdg-shell, from which
 * `Handlers` gets its types. A request lists its arguments in the notation of `InterfaceSignatures`. Add your
 * own interfaces by declaration merging.
 */
export interface ProtocolRequests {
  wp_cursor_shape_manager_v1: {
    destroy: [];
    get_pointer: [cursorShapeDevice: 'new:wp_cursor_shape_device_v1', pointer: 'object:wl_pointer'];
    get_tablet_tool_v2: [
      cursorShapeDevice: 'new:wp_cursor_shape_device_v1',
      tabletTool: 'object:zwp_tablet_tool_v2',
    ];
  };
  wp_cursor_shape_device_v1: {
    destroy: [];
    set_shape: [serial: 'uint', shape: 'uint'];
  };
  ext_idle_notifier_v1: {
    destroy: [];
    get_idle_notification: [id: 'new:ext_idle_notification_v1', timeout: 'uint', seat: 'object:wl_seat'];
    get_input_idle_notification: [
      id: 'new:ext_idle_notification_v1',
      timeout: 'uint',
      seat: 'object:wl_seat',
    ];
  };
  ext_idle_notification_v1: {
    destroy: [];
  };
  zwp_keyboard_shortcuts_inhibit_manager_v1: {
    destroy: [];
    inhibit_shortcuts: [
      id: 'new:zwp_keyboard_shortcuts_inhibitor_v1',
      surface: 'object:wl_surface',
      seat: 'object:wl_seat',
    ];
  };
  zwp_keyboard_shortcuts_inhibitor_v1: {
    destroy: [];
  };
  zwp_pointer_constraints_v1: {
    destroy: [];
    lock_pointer: [
      id: 'new:zwp_locked_pointer_v1',
      surface: 'object:wl_surface',
      pointer: 'object:wl_pointer',
      region: 'object:wl_region?',
      lifetime: 'uint',
    ];
    confine_pointer: [
      id: 'new:zwp_confined_pointer_v1',
      surface: 'object:wl_surface',
      pointer: 'object:wl_pointer',
      region: 'object:wl_region?',
      lifetime: 'uint',
    ];
  };
  zwp_locked_pointer_v1: {
    destroy: [];
    set_cursor_position_hint: [surfaceX: 'fixed', surfaceY: 'fixed'];
    set_region: [region: 'object:wl_region?'];
  };
  zwp_confined_pointer_v1: {
    destroy: [];
    set_region: [region: 'object:wl_region?'];
  };
  zwp_pointer_gestures_v1: {
    get_swipe_gesture: [id: 'new:zwp_pointer_gesture_swipe_v1', pointer: 'object:wl_pointer'];
    get_pinch_gesture: [id: 'new:zwp_pointer_gesture_pinch_v1', pointer: 'object:wl_pointer'];
    release: [];
    get_hold_gesture: [id: 'new:zwp_pointer_gesture_hold_v1', pointer: 'object:wl_pointer'];
  };
  zwp_pointer_gesture_swipe_v1: {
    destroy: [];
  };
  zwp_pointer_gesture_pinch_v1: {
    destroy: [];
  };
  zwp_pointer_gesture_hold_v1: {
    destroy: [];
  };
  zwp_relative_pointer_manager_v1: {
    destroy: [];
    get_relative_pointer: [id: 'new:zwp_relative_pointer_v1', pointer: 'object:wl_pointer'];
  };
  zwp_relative_pointer_v1: {
    destroy: [];
  };
  zwp_tablet_manager_v2: {
    get_tablet_seat: [tabletSeat: 'new:zwp_tablet_seat_v2', seat: 'object:wl_seat'];
    destroy: [];
  };
  zwp_tablet_seat_v2: {
    destroy: [];
  };
  zwp_tablet_tool_v2: {
    set_cursor: [serial: 'uint', surface: 'object:wl_surface?', hotspotX: 'int', hotspotY: 'int'];
    destroy: [];
  };
  zwp_tablet_v2: {
    destroy: [];
  };
  zwp_tablet_pad_ring_v2: {
    set_feedback: [description: 'string', serial: 'uint'];
    destroy: [];
  };
  zwp_tablet_pad_strip_v2: {
    set_feedback: [description: 'string', serial: 'uint'];
    destroy: [];
  };
  zwp_tablet_pad_group_v2: {
    destroy: [];
  };
  zwp_tablet_pad_v2: {
    set_feedback: [button: 'uint', description: 'string', serial: 'uint'];
    destroy: [];
  };
  zwp_tablet_pad_dial_v2: {
    set_feedback: [description: 'string', serial: 'uint'];
    destroy: [];
  };
  zwp_virtual_keyboard_v1: {
    keymap: [format: 'uint', fd: 'fd', size: 'uint'];
    key: [time: 'uint', key: 'uint', state: 'uint'];
    modifiers: [modsDepressed: 'uint', modsLatched: 'uint', modsLocked: 'uint', group: 'uint'];
    destroy: [];
  };
  zwp_virtual_keyboard_manager_v1: {
    create_virtual_keyboard: [seat: 'object:wl_seat', id: 'new:zwp_virtual_keyboard_v1'];
  };
  wl_compositor: {
    create_surface: [id: 'new:wl_surface'];
    create_region: [id: 'new:wl_region'];
    release: [];
  };
  wl_shm_pool: {
    create_buffer: [
      id: 'new:wl_buffer',
      offset: 'int',
      width: 'int',
      height: 'int',
      stride: 'int',
      format: 'uint',
    ];
    destroy: [];
    resize: [size: 'int'];
  };
  wl_shm: {
    create_pool: [id: 'new:wl_shm_pool', fd: 'fd', size: 'int'];
    release: [];
  };
  wl_buffer: {
    destroy: [];
  };
  wl_data_offer: {
    accept: [serial: 'uint', mimeType: 'string?'];
    receive: [mimeType: 'string', fd: 'fd'];
    destroy: [];
    finish: [];
    set_actions: [dndActions: 'uint', preferredAction: 'uint'];
  };
  wl_data_source: {
    offer: [mimeType: 'string'];
    destroy: [];
    set_actions: [dndActions: 'uint'];
  };
  wl_data_device: {
    start_drag: [
      source: 'object:wl_data_source?',
      origin: 'object:wl_surface',
      icon: 'object:wl_surface?',
      serial: 'uint',
    ];
    set_selection: [source: 'object:wl_data_source?', serial: 'uint'];
    release: [];
  };
  wl_data_device_manager: {
    create_data_source: [id: 'new:wl_data_source'];
    get_data_device: [id: 'new:wl_data_device', seat: 'object:wl_seat'];
    release: [];
  };
  wl_shell: {
    get_shell_surface: [id: 'new:wl_shell_surface', surface: 'object:wl_surface'];
  };
  wl_shell_surface: {
    pong: [serial: 'uint'];
    move: [seat: 'object:wl_seat', serial: 'uint'];
    resize: [seat: 'object:wl_seat', serial: 'uint', edges: 'uint'];
    set_toplevel: [];
    set_transient: [parent: 'object:wl_surface', x: 'int', y: 'int', flags: 'uint'];
    set_fullscreen: [method: 'uint', framerate: 'uint', output: 'object:wl_output?'];
    set_popup: [
      seat: 'object:wl_seat',
      serial: 'uint',
      parent: 'object:wl_surface',
      x: 'int',
      y: 'int',
      flags: 'uint',
    ];
    set_maximized: [output: 'object:wl_output?'];
    set_title: [title: 'string'];
    set_class: [class_: 'string'];
  };
  wl_surface: {
    destroy: [];
    attach: [buffer: 'object:wl_buffer?', x: 'int', y: 'int'];
    damage: [x: 'int', y: 'int', width: 'int', height: 'int'];
    frame: [callback: 'new:wl_callback'];
    set_opaque_region: [region: 'object:wl_region?'];
    set_input_region: [region: 'object:wl_region?'];
    commit: [];
    set_buffer_transform: [transform: 'int'];
    set_buffer_scale: [scale: 'int'];
    damage_buffer: [x: 'int', y: 'int', width: 'int', height: 'int'];
    offset: [x: 'int', y: 'int'];
    get_release: [callback: 'new:wl_callback'];
  };
  wl_seat: {
    get_pointer: [id: 'new:wl_pointer'];
    get_keyboard: [id: 'new:wl_keyboard'];
    get_touch: [id: 'new:wl_touch'];
    release: [];
  };
  wl_pointer: {
    set_cursor: [serial: 'uint', surface: 'object:wl_surface?', hotspotX: 'int', hotspotY: 'int'];
    release: [];
  };
  wl_keyboard: {
    release: [];
  };
  wl_touch: {
    release: [];
  };
  wl_output: {
    release: [];
  };
  wl_region: {
    destroy: [];
    add: [x: 'int', y: 'int', width: 'int', height: 'int'];
    subtract: [x: 'int', y: 'int', width: 'int', height: 'int'];
  };
  wl_subcompositor: {
    destroy: [];
    get_subsurface: [id: 'new:wl_subsurface', surface: 'object:wl_surface', parent: 'object:wl_surface'];
  };
  wl_subsurface: {
    destroy: [];
    set_position: [x: 'int', y: 'int'];
    place_above: [sibling: 'object:wl_surface'];
    place_below: [sibling: 'object:wl_surface'];
    set_sync: [];
    set_desync: [];
  };
  wl_fixes: {
    destroy: [];
    destroy_registry: [registry: 'object:wl_registry'];
    ack_global_remove: [registry: 'object:wl_registry', name: 'uint'];
  };
  zwlr_virtual_pointer_v1: {
    motion: [time: 'uint', dx: 'fixed', dy: 'fixed'];
    motion_absolute: [time: 'uint', x: 'uint', y: 'uint', xExtent: 'uint', yExtent: 'uint'];
    button: [time: 'uint', button: 'uint', state: 'uint'];
    axis: [time: 'uint', axis: 'uint', value: 'fixed'];
    frame: [];
    axis_source: [axisSource: 'uint'];
    axis_stop: [time: 'uint', axis: 'uint'];
    axis_discrete: [time: 'uint', axis: 'uint', value: 'fixed', discrete: 'int'];
    destroy: [];
  };
  zwlr_virtual_pointer_manager_v1: {
    create_virtual_pointer: [seat: 'object:wl_seat?', id: 'new:zwlr_virtual_pointer_v1'];
    destroy: [];
    create_virtual_pointer_with_output: [
      seat: 'object:wl_seat?',
      output: 'object:wl_output?',
      id: 'new:zwlr_virtual_pointer_v1',
    ];
  };
  xdg_wm_base: {
    destroy: [];
    create_positioner: [id: 'new:xdg_positioner'];
    get_xdg_surface: [id: 'new:xdg_surface', surface: 'object:wl_surface'];
    pong: [serial: 'uint'];
  };
  xdg_positioner: {
    destroy: [];
    set_size: [width: 'int', height: 'int'];
    set_anchor_rect: [x: 'int', y: 'int', width: 'int', height: 'int'];
    set_anchor: [anchor: 'uint'];
    set_gravity: [gravity: 'uint'];
    set_constraint_adjustment: [constraintAdjustment: 'uint'];
    set_offset: [x: 'int', y: 'int'];
    set_reactive: [];
    set_parent_size: [parentWidth: 'int', parentHeight: 'int'];
    set_parent_configure: [serial: 'uint'];
  };
  xdg_surface: {
    destroy: [];
    get_toplevel: [id: 'new:xdg_toplevel'];
    get_popup: [id: 'new:xdg_popup', parent: 'object:xdg_surface?', positioner: 'object:xdg_positioner'];
    set_window_geometry: [x: 'int', y: 'int', width: 'int', height: 'int'];
    ack_configure: [serial: 'uint'];
  };
  xdg_toplevel: {
    destroy: [];
    set_parent: [parent: 'object:xdg_toplevel?'];
    set_title: [title: 'string'];
    set_app_id: [appId: 'string'];
    show_window_menu: [seat: 'object:wl_seat', serial: 'uint', x: 'int', y: 'int'];
    move: [seat: 'object:wl_seat', serial: 'uint'];
    resize: [seat: 'object:wl_seat', serial: 'uint', edges: 'uint'];
    set_max_size: [width: 'int', height: 'int'];
    set_min_size: [width: 'int', height: 'int'];
    set_maximized: [];
    unset_maximized: [];
    set_fullscreen: [output: 'object:wl_output?'];
    unset_fullscreen: [];
    set_minimized: [];
  };
  xdg_popup: {
    destroy: [];
    grab: [seat: 'object:wl_seat', serial: 'uint'];
    reposition: [positioner: 'object:xdg_positioner', token: 'uint'];
  };
}
