// Advice for the options of X.Org's drivers that have no equivalent in evseat.
import { normalizeName } from '../syntax.js';

/** Each entry has the advice, and the names of the options that it is for. */
const ADVICE: readonly (readonly [advice: string, names: string])[] = [
  [
    'set the speed with "AccelSpeed", or a curve with "AccelProfile" "custom"',
    'MinSpeed MaxSpeed AccelFactor AdaptiveDeceleration VelocityScale ExpectedRate Softening Speed',
  ],
  ['"FingerHigh" moves both thresholds; the quirk AttrPressureRange sets each', 'FingerLow FingerPress'],
  [
    'palm detection is tuned with the quirks AttrPalmSizeThreshold and AttrPalmPressureThreshold',
    'PalmMinWidth PalmMinZ',
  ],
  [
    'the button areas have a fixed size, and "ClickMethod" chooses whether they are used',
    'SoftButtonAreas SecondarySoftButtonAreas HasSecondarySoftButtons',
  ],
  [
    'the kernel reports whether a touchpad is a clickpad, and the quirk AttrInputProp corrects that',
    'ClickPad',
  ],
  [
    'the size of a touchpad comes from the kernel, and "evseat measure touchpad-size" corrects it',
    'LeftEdge RightEdge TopEdge BottomEdge VertResolution HorizResolution',
  ],
  [
    'the whole touchpad is used, and "PalmEdgeWidth" sets the zones at its edges in which a touch is a palm',
    'AreaLeftEdge AreaRightEdge AreaTopEdge AreaBottomEdge',
  ],
  [
    'hysteresis starts when jitter is detected, and the fuzz of an axis in the hwdb sets its size',
    'HorizHysteresis VertHysteresis',
  ],
  ['"KineticScrollDecay" sets how long a scroll coasts', 'CoastingFriction'],
  ['"EdgeMotionSpeed" sets one speed', 'EdgeMotionMinSpeed EdgeMotionMaxSpeed EdgeMotionMinZ EdgeMotionMaxZ'],
  ['the quirk AttrEventCode switches axes off', 'IgnoreRelativeAxes IgnoreAbsoluteAxes'],
  ['the program decides whether it grabs devices', 'GrabDevice GrabEventDevice'],
  ['"TabletToolAreaRatio" crops a tablet to the shape of a screen', 'KeepShape'],
  ['"TabletToolPressureRange" sets the pressure at which a pen starts', 'Threshold'],
  ['"Output" maps a device to a screen', 'ScreenNo MapToOutput'],
  ['key repeat is set by the compositor', 'AutoRepeat'],
  [
    'every device moves the pointer or types; "Ignore" excludes a device',
    'Floating CorePointer CoreKeyboard AlwaysCore SendCoreEvents AutoServerLayout',
  ],
  [
    'there is no equivalent for this option of the synaptics driver',
    `MaxTapMove MaxDoubleTapTime ClickTime FastTaps CornerCoasting CircScrollDelta CircularPad SHMConfig
    RTCornerButton RBCornerButton LTCornerButton LBCornerButton EmulateTwoFingerMinZ EmulateTwoFingerMinW
    PressureMotionMinZ PressureMotionMaxZ PressureMotionMinFactor PressureMotionMaxFactor UpDownScrolling
    LeftRightScrolling UpDownScrollRepeat LeftRightScrollRepeat ScrollButtonRepeat`,
  ],
  [
    'there is no equivalent for this option of the evdev driver',
    'Emulate3Button EmulateThirdButtonButton EmulateThirdButtonMoveThreshold DialDelta TypeName',
  ],
  [
    'there is no equivalent for this option of the wacom driver',
    `Type Suppress RawSample ButtonsOnly TPCButton Pressure2K PressureRecalibration CursorProx Serial
    ToolSerials Gesture ZoomDistance ScrollDistance TapTime PanScrollThreshold DebugLevel CommonDBG`,
  ],
];

/** Returns what to do instead of using such an option, or undefined for any other option. */
export function adviceForUnsupported(name: string): string | undefined {
  return ADVICE.find(([, names]) => names.toLowerCase().split(/\s+/).includes(normalizeName(name)))?.[0];
}
