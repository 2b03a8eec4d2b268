// Real options of X.Org's drivers that evseat has no equivalent for.
import { bare } from '../syntax.js';

/** What to do instead, and the options for which that holds. */
const ADVICE: readonly (readonly [advice: string, names: string])[] = [
  [
    'set the speed with "AccelSpeed", or a curve with "AccelProfile" "custom"',
    'MinSpeed MaxSpeed AccelFactor AdaptiveDeceleration VelocityScale ExpectedRate Softening Speed',
  ],
  ['"FingerHigh" moves both thresholds; the quirk AttrPressureRange sets each', 'FingerLow FingerPress'],
  [
    'palms are judged by the quirks AttrPalmSizeThreshold and AttrPalmPressureThreshold',
    'PalmMinWidth PalmMinZ',
  ],
  [
    'the button areas have a fixed size, and "ClickMethod" chooses whether they are used',
    'SoftButtonAreas SecondarySoftButtonAreas HasSecondarySoftButtons',
  ],
  ['the kernel says which pad is a clickpad, and the quirk AttrInputProp corrects it', 'ClickPad'],
  [
    'the size of a touchpad comes from the kernel, and "evseat measure touchpad-size" corrects it',
    'LeftEdge RightEdge TopEdge BottomEdge VertResolution HorizResolution',
  ],
  [
    'the whole touchpad is used, and palms at its edges are detected',
    'AreaLeftEdge AreaRightEdge AreaTopEdge AreaBottomEdge',
  ],
  ['jitter is detected, and the fuzz of an axis in the hwdb sets its size', 'HorizHysteresis VertHysteresis'],
  ['"KineticScrollDecay" sets how long a scroll coasts', 'CoastingFriction'],
  ['"EdgeMotionSpeed" sets one speed', 'EdgeMotionMinSpeed EdgeMotionMaxSpeed EdgeMotionMinZ EdgeMotionMaxZ'],
  ['the quirk AttrEventCode switches axes off', 'IgnoreRelativeAxes IgnoreAbsoluteAxes'],
  ['the program decides whether it grabs devices', 'GrabDevice GrabEventDevice'],
  ['"TabletToolAreaRatio" crops a tablet to the shape of a screen', 'KeepShape'],
  ['"TabletToolPressureRange" sets the pressure at which a pen starts', 'Threshold'],
  ['"Output" maps a device to a screen', 'ScreenNo MapToOutput'],
  ['key repeat is set by the compositor', 'AutoRepeat'],
  [
    'every device moves the pointer or types; "Ignore" leaves one out',
    'Floating CorePointer CoreKeyboard AlwaysCore SendCoreEvents AutoServerLayout',
  ],
  [
    'it has nothing like this option of the synaptics driver',
    `MaxTapMove MaxDoubleTapTime ClickTime FastTaps CornerCoasting CircScrollDelta CircularPad SHMConfig
    RTCornerButton RBCornerButton LTCornerButton LBCornerButton EmulateTwoFingerMinZ EmulateTwoFingerMinW
    PressureMotionMinZ PressureMotionMaxZ PressureMotionMinFactor PressureMotionMaxFactor UpDownScrolling
    LeftRightScrolling UpDownScrollRepeat LeftRightScrollRepeat ScrollButtonRepeat`,
  ],
  [
    'it has nothing like this option of the evdev driver',
    'Emulate3Button EmulateThirdButtonButton EmulateThirdButtonMoveThreshold DialDelta TypeName',
  ],
  [
    'it has nothing like this option of the wacom driver',
    `Type Suppress RawSample ButtonsOnly TPCButton Pressure2K PressureRecalibration CursorProx Serial
    ToolSerials Gesture ZoomDistance ScrollDistance TapTime PanScrollThreshold DebugLevel CommonDBG`,
  ],
];

/** What to do instead of such an option; undefined for any other. */
export function adviceOnLacking(name: string): string | undefined {
  return ADVICE.find(([, names]) => names.toLowerCase().split(/\s+/).includes(bare(name)))?.[0];
}
