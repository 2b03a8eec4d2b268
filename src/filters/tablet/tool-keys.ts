// Helpers that the tablet filters share.
import { Btn, Ev } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import type { BuiltInContext, BuiltInFilter, FrameFilter } from '../filter.js';

/** Whether a tool enters or leaves proximity in a frame, or null if it does neither. */
export type ToolChange = 'enters' | 'leaves' | null;

export function forTablets(name: string, create: (context: BuiltInContext) => FrameFilter): BuiltInFilter {
  return { name, create: (context) => (context.traits.kind === 'tablet' ? create(context) : undefined) };
}

export function withoutPenAndEraser(frame: Frame): Frame {
  return frame.remove(Ev.KEY, Btn.TOOL_PEN).remove(Ev.KEY, Btn.TOOL_RUBBER);
}

export function changeOf(frame: Frame, tool: number): ToolChange {
  const index = frame.indexOf(Ev.KEY, tool);
  if (index < 0) return null;
  return frame.valueAt(index) === 0 ? 'leaves' : 'enters';
}
