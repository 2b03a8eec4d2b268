import type { DeviceKind } from '../device/traits.js';
import { CompanionHandler } from './companion.js';
import { GenericHandler } from './generic/generic.js';
import type { Handler, HandlerContext } from './handler.js';
import { PadHandler } from './pad/pad.js';
import { TabletHandler } from './tablet/tablet.js';
import { TotemHandler } from './tablet/totem.js';
import { TouchpadHandler } from './touchpad/touchpad.js';

const HANDLERS: Readonly<Record<DeviceKind, new (context: HandlerContext) => Handler>> = {
  generic: GenericHandler,
  touchpad: TouchpadHandler,
  tablet: TabletHandler,
  pad: PadHandler,
  totem: TotemHandler,
};

/** Creates the handler for the kind of device that classification has found. */
export function createHandler(context: HandlerContext): Handler {
  const { companion, kind } = context.traits;
  return companion ? new CompanionHandler(context) : new HANDLERS[kind](context);
}
