import { VirtualBackend } from '../../../backend/virtual-backend.js';
import type { VirtualDevice } from '../../../backend/virtual-device-set.js';
import type { Device } from '../../../device/device.js';
import { virtualDevices, type VirtualDeviceSpec } from '../../../sources/virtual-spec.js';
import type { Handlers, ProtocolObject } from '../../protocol.js';
import type { SharedState } from '../context.js';
import { versionFor } from '../globals.js';
import type { SeatAdapter } from '../seat.js';
import type { ClientDevice, DeviceHost } from './client-device.js';
import { VirtualKeyboard } from './virtual-keyboard.js';
import { VirtualPointer } from './virtual-pointer.js';

type Kind = 'keyboard' | 'pointer';

const UNAUTHORIZED = 0;
/** For all clients together. Each keyboard has a compiled keymap. */
const MAX_DEVICES = 256;
const SPECS: Readonly<Record<Kind, VirtualDeviceSpec>> = {
  keyboard: { ...virtualDevices.keyboard, name: 'Wayland Virtual Keyboard' },
  pointer: {
    ...virtualDevices.mouse,
    name: 'Wayland Virtual Pointer',
    axes: { ABS_X: { max: 65535 }, ABS_Y: { max: 65535 } },
  },
};

/** What `VirtualInput` needs from the adapter. */
export interface VirtualInputHost extends DeviceHost, Pick<SharedState, 'display' | 'scene'> {
  /** Returns the seat of a wl_seat, or the default seat for null. It is undefined if that seat is gone. */
  seatFor(object: ProtocolObject | null): SeatAdapter | undefined;
}

/**
 * Offers the virtual keyboard and virtual pointer protocols to the clients that the scene allows.
 *
 * Their input does not pass the compositor's backend. A key code means something only in its keyboard's own
 * keymap, so the backend's filters and listeners would misread it: wtype sends its first letter as KEY_ESC.
 */
export class VirtualInput {
  readonly clientByDevice = new WeakMap<Device, object>();
  /** It only provides the `Device` objects, and gets no input. */
  readonly #backend = new VirtualBackend();
  readonly #devices = new Set<ClientDevice>();
  readonly #removeGlobals: (() => void)[] = [];
  readonly #host: VirtualInputHost;

  constructor(host: VirtualInputHost) {
    this.#host = host;
    this.#offer('zwp_virtual_keyboard_manager_v1', 1, 'keyboard', (manager) => ({
      create_virtual_keyboard: (seat, object) => {
        if (!this.#allows(object.client, 'keyboard')) {
          return manager.postError?.(UNAUTHORIZED, 'this client may not create a virtual keyboard');
        }
        this.#add(object, seat, 'keyboard', VirtualKeyboard)?.serve(object);
      },
    }));
    this.#offer('zwlr_virtual_pointer_manager_v1', 2, 'pointer', () => ({
      create_virtual_pointer: (seat, object) => this.#addPointer(object, seat, null),
      create_virtual_pointer_with_output: (seat, output, object) => this.#addPointer(object, seat, output),
    }));
  }

  close(): void {
    for (const remove of this.#removeGlobals) remove();
    for (const device of this.#devices) device.remove();
    this.#backend.close();
  }

  #offer<Name extends string>(
    interfaceName: Name,
    newest: number,
    kind: Kind,
    requests: (manager: ProtocolObject<Name>) => Handlers<Name>,
  ): void {
    const { display } = this.#host;
    const version = versionFor(display, interfaceName, { newest, assumed: 0 });
    if (version === 0) return;
    const bind = (manager: ProtocolObject<Name>): void => manager.handle(requests(manager));
    this.#removeGlobals.push(
      display.addGlobal(interfaceName, version, bind, (client) => this.#allows(client, kind)),
    );
  }

  /** Only `true` counts, so that an async function's promise does not allow every client. */
  #allows(client: object, kind: Kind): boolean {
    const { guard, scene } = this.#host;
    return guard.run(() => guard.ask<unknown>(() => scene.allowsVirtualInput!(client, kind), false)) === true;
  }

  /** The protocol has no error for a client that is not allowed, so its pointer does nothing. */
  #addPointer(object: ProtocolObject, seat: ProtocolObject | null, output: ProtocolObject | null): void {
    const { guard, scene } = this.#host;
    if (!this.#allows(object.client, 'pointer')) return;
    guard.run(() => {
      const outputName = output && guard.ask(() => scene.nameOfOutput?.(output) ?? null, null);
      this.#add(object, seat, 'pointer', VirtualPointer)?.serve(object, outputName);
    });
  }

  /** Returns undefined if the seat is gone, or if there are too many devices. */
  #add<Created extends ClientDevice>(
    object: ProtocolObject,
    seatObject: ProtocolObject | null,
    kind: Kind,
    Class: new (host: DeviceHost, seat: SeatAdapter, hardware: VirtualDevice) => Created,
  ): Created | undefined {
    const seat = this.#host.seatFor(seatObject);
    if (!seat || this.#backend.closed) return undefined;
    if (this.#devices.size >= MAX_DEVICES) {
      const { log } = this.#host.input.manager;
      log.warning(
        'caller',
        `ignoring a client's virtual ${kind}: there are already ${MAX_DEVICES} such devices`,
      );
      return undefined;
    }
    const hardware = this.#backend.addDevice({ ...SPECS[kind], udev: { WL_SEAT: seat.name } });
    const device = new Class(this.#host, seat, hardware);
    this.#devices.add(device);
    this.clientByDevice.set(hardware.device, object.client);
    object.onDestroy(() => {
      this.#devices.delete(device);
      device.remove();
    });
    seat.addDevice(hardware.device);
    return device;
  }
}
