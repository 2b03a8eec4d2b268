const writeSettings = (file, ...lines) =>
  `install -D -m 644 /dev/stdin .config/${file} <<'END'\n${lines.join('\n')}\nEND`;

// The compositors, from the fastest to the slowest.
// - `program` is the name of the process that reads the devices. The first of `packages` has that program.
// - `command` starts the session on a terminal. Without it, GDM starts the session.
// - `configure` is a command that turns on natural scrolling for mice in the compositor's own settings.
// - `asksForPlugins` is true if it asks libinput for the plugins in the default folders.
export const COMPOSITORS = {
  sway: {
    program: 'sway',
    packages: ['sway'],
    command: 'sway',
    configure: writeSettings('sway/config', 'input type:pointer natural_scroll enabled'),
  },
  labwc: {
    program: 'labwc',
    packages: ['labwc'],
    command: 'labwc',
    configure: writeSettings(
      'labwc/rc.xml',
      '<labwc_config><libinput>',
      '<device category="non-touch"><naturalScroll>yes</naturalScroll></device>',
      '</libinput></labwc_config>',
    ),
  },
  kwin: {
    program: 'kwin_wayland',
    asksForPlugins: true,
    packages: ['kwin-wayland', 'libgl1-mesa-dri'],
    command: 'kwin_wayland --drm --no-lockscreen --no-global-shortcuts --no-kactivities',
    configure: writeSettings('kcminputrc', '[Libinput][Defaults][Pointer]', 'NaturalScroll=true'),
  },
  hyprland: {
    program: 'Hyprland',
    asksForPlugins: true,
    packages: ['hyprland', 'libgl1-mesa-dri'],
    command: 'start-hyprland',
    configure: writeSettings(
      'hypr/hyprland.lua',
      'hl.config({ input = { natural_scroll = true }, animations = { enabled = false } })',
    ),
  },
  gnome: {
    program: 'gnome-shell',
    asksForPlugins: true,
    packages: ['gnome-shell', 'gnome-session', 'gdm3', 'libgl1-mesa-dri', 'libglib2.0-bin'],
    configure: 'dbus-run-session gsettings set org.gnome.desktop.peripherals.mouse natural-scroll true',
  },
};
