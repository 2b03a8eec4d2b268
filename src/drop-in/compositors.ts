// The names of well-known compositors, and of the programs that start them.

export const COMPOSITORS: readonly string[] = [
  ...['cage', 'cosmic-comp', 'dwl', 'gamescope', 'gamescope-wl', 'gnome-shell', 'Hyprland', 'hyprland'],
  ...['kwin_wayland', 'labwc', 'mutter', 'niri', 'phoc', 'river', 'sway', 'wayfire', 'weston', 'Xorg'],
];

/** Launchers that are not scripts, each with the compositor that it starts. */
export const LAUNCHERS: ReadonlyMap<string, string> = new Map([
  ['start-hyprland', 'Hyprland'],
  ['startplasma-wayland', 'kwin_wayland'],
  ['kwin_wayland_wrapper', 'kwin_wayland'],
]);

/** Launchers that have systemd start the compositor, which then gets systemd's environment. */
export const SYSTEMD_LAUNCHERS: readonly string[] = [
  'gnome-session',
  'niri-session',
  'startplasma-wayland',
  'uwsm',
];
