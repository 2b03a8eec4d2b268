// Translates the flags with which libinput's tools set options, such as --enable-tap, to --set.

/** The flags of the form --enable-X and --disable-X, each with its option. */
export const SWITCHES = new Map([
  ['tap', 'tap'],
  ['drag', 'tapDrag'],
  ['drag-lock', 'tapDragLock'],
  ['natural-scrolling', 'naturalScroll'],
  ['left-handed', 'leftHanded'],
  ['middlebutton', 'middleEmulation'],
  ['dwt', 'disableWhileTyping'],
  ['dwtp', 'disableWhileTrackpointing'],
  ['scroll-button-lock', 'scrollButtonLock'],
]);

/** The flags that take a value, each with its option. */
export const SETTERS = new Map([
  ['set-tap-map', 'tapButtonMap'],
  ['set-clickfinger-map', 'clickfingerButtonMap'],
  ['set-click-method', 'clickMethod'],
  ['set-scroll-method', 'scrollMethod'],
  ['set-scroll-button', 'scrollButton'],
  ['set-speed', 'accelSpeed'],
  ['set-profile', 'accelProfile'],
  ['set-rotation-angle', 'rotation'],
  ['set-calibration', 'calibrationMatrix'],
  ['set-area', 'area'],
  ['set-pressure-range', 'pressureRange'],
  ['set-eraser-button-mode', 'eraserButtonMode'],
  ['set-eraser-button-button', 'eraserButton'],
  ['set-sendevents', 'sendEvents'],
  ['enable-3fg-drag', 'multiFingerDrag'],
  ['enable-drag-lock', 'tapDragLock'],
]);

/**
 * Rewrites libinput's option flags as --set. Drops --disable-plugins, and leaves other arguments unchanged.
 */
export function translateLibinputFlags(args: readonly string[]): string[] {
  const rest = [...args];
  const translated: string[] = [];
  while (rest.length > 0) {
    const arg = rest.shift()!;
    const [, flag = '', value] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    const [, verb, feature] = /^(enable|disable)-(.*)/.exec(flag) ?? [];
    // --enable-drag-lock can be given with or without a value.
    const hasOwnValue = value !== undefined && SETTERS.has(flag);
    if (SWITCHES.has(feature) && !hasOwnValue) {
      translated.push(`--set=${SWITCHES.get(feature)}=${verb === 'enable'}`);
    } else if (SETTERS.has(flag)) {
      translated.push(`--set=${SETTERS.get(flag)}=${value ?? rest.shift() ?? ''}`);
    } else if (flag !== 'disable-plugins') {
      translated.push(arg);
    }
  }
  return translated;
}
