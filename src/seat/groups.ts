/**
 * Gives a number to each device group (`LIBINPUT_DEVICE_GROUP`). A group exists as long as it has a member.
 */
export class Groups {
  readonly #named = new Map<string, { number: number; members: number }>();
  #latest = 0;

  /** A device without a group name is a group of its own. */
  join(name: string | undefined): number {
    if (!name) return ++this.#latest;
    const group = this.#named.get(name) ?? { number: ++this.#latest, members: 0 };
    this.#named.set(name, group);
    group.members++;
    return group.number;
  }

  leave(name: string | undefined): void {
    if (!name) return;
    const group = this.#named.get(name)!;
    group.members--;
    if (group.members === 0) this.#named.delete(name);
  }
}
