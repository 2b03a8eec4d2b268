import type { ToolType } from '../../device/tool.js';
import type { Traits } from '../../device/traits.js';
import type { TabletDatabase } from '../../wacom/model.js';
import { Tool } from './tool.js';

/** A tablet that garbles serial numbers must not fill the memory. */
const MOST_TOOLS = 1024;

/** Makes the tools of a backend, and keeps those with a serial number, which are the same on every tablet. */
export class ToolRegistry {
  /** By type and serial number, the one that was seen longest ago first. */
  readonly #tools = new Map<string, Tool>();
  readonly #database: TabletDatabase;

  constructor(database: TabletDatabase) {
    this.#database = database;
  }

  /**
   * @param own The tablet's tools without a serial number. One of those also stands for a serial that comes
   * too late.
   */
  resolve(type: ToolType, serial: number, id: number, tablet: Traits, own: Map<ToolType, Tool>): Tool {
    const name = `${type} ${serial}`;
    const known = this.#tools.get(name) ?? own.get(type);
    const tool = known ?? new Tool(type, serial, id, this.#database.findStylus(id), tablet);
    if (tool.public.serial === 0) own.set(type, tool);
    else this.#remember(name, tool);
    return tool;
  }

  #remember(name: string, tool: Tool): void {
    const tools = this.#tools;
    tools.delete(name);
    tools.set(name, tool);
    if (tools.size <= MOST_TOOLS) return;
    const [[oldestName, oldest]] = tools;
    oldest.forgotten = true;
    tools.delete(oldestName);
  }
}
