import type { ToolType } from '../../device/tool.js';
import type { Traits } from '../../device/traits.js';
import type { TabletDatabase } from '../../wacom/model.js';
import { Tool } from './tool.js';

/** Keeps a tablet that sends corrupt serial numbers from using up memory. */
const MAX_TOOLS = 1024;

/**
 * Creates the tools of a backend. It keeps those with a serial number, so that such a tool is the same object
 * on every tablet.
 */
export class ToolRegistry {
  /** The tools by type and serial number, with the least recently used first. */
  readonly #tools = new Map<string, Tool>();
  readonly #database: TabletDatabase;

  constructor(database: TabletDatabase) {
    this.#database = database;
  }

  /**
   * Finds or creates a tool.
   *
   * @param own The tablet's tools without a serial number. If it has one of this type, that tool is also used
   *   for an unknown serial number, since the number may simply have arrived late.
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
    if (tools.size <= MAX_TOOLS) return;
    const [[oldestName, oldest]] = tools;
    oldest.forgotten = true;
    tools.delete(oldestName);
  }
}
