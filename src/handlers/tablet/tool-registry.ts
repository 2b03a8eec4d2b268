import type { ToolType } from '../../device/tool.js';
import type { Traits } from '../../device/traits.js';
import type { TabletDatabase } from '../../wacom/model.js';
import { Tool } from './tool.js';

/** A tablet that garbles serial numbers must not fill the memory. */
const MOST_TOOLS = 1024;

/** The tools with a serial number, which are the same on every tablet. */
export class ToolRegistry {
  private readonly tools = new Map<string, Tool>();

  constructor(private readonly database: TabletDatabase) {}

  /**
   * @param own The tablet's tools without a serial number. One of those also stands for a serial that comes
   * too late.
   */
  resolve(type: ToolType, serial: number, id: number, tablet: Traits, own: Map<ToolType, Tool>): Tool {
    const key = `${type} ${serial}`;
    const known = this.tools.get(key) ?? own.get(type);
    if (known) return known;
    const tool = new Tool(type, serial, id, this.database.findStylus(id), tablet);
    if (serial === 0) own.set(type, tool);
    else this.tools.set(key, tool);
    if (this.tools.size > MOST_TOOLS) this.tools.delete(this.tools.keys().next().value!);
    return tool;
  }
}
