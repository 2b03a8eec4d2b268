// The doctor's checks of the running compositors. It asks their engine processes, which needs no access to
// the devices.
import { isDeepStrictEqual } from 'node:util';
import { askEngines, type EngineAnswer, type EngineFailure } from '../../control/client.js';
import { failureLine, hostLabel } from '../../control/host-label.js';
import type { EngineStatus } from '../../control/protocol.js';
import { describeOtherCompositor, findCompositorsOnLibinput } from '../install/running-compositors.js';
import { counted, finding, type Finding } from './finding.js';
import { checkMachine, leftOutFinding, type MachineOptions } from './machine.js';
import { pluginFinding } from './plugins.js';

const TOPIC = 'session';
const OMITTED_IN_SAFE_MODE = {
  withoutFilters: 'filters and plugins',
  withoutSettings: 'filters, plugins and settings',
};

function checkEngine({ host, reply }: EngineAnswer<EngineStatus>): Finding[] {
  const label = hostLabel(host);
  const names = reply.devices.filter(({ companionOf }) => !companionOf).map(({ name }) => `"${name}"`);
  const found = [
    names.length > 0
      ? finding(
          'ok',
          TOPIC,
          `${label} is on evseat, with ${counted(names.length, 'device')}: ${names.join(', ')}`,
        )
      : finding(
          'note',
          TOPIC,
          `${label} is on evseat, but has no devices`,
          'That is normal while you are on another virtual terminal.',
        ),
  ];
  if (reply.safeMode !== 'off') {
    const message = `${label} is in safe mode, without your ${OMITTED_IN_SAFE_MODE[reply.safeMode]}, because its engine process kept failing`;
    const advice =
      "The compositor's log has the errors. Correct the file and save it, or log out and in again.";
    found.push(finding('problem', 'safe-mode', message, advice));
  }
  for (const { name, file } of reply.filters.filter(({ active }) => !active)) {
    found.push(
      finding('problem', 'filter', `${label}: the filter ${name} in ${file} has failed, and is off`),
    );
  }
  for (const plugin of reply.plugins ?? []) {
    found.push(
      pluginFinding(plugin, plugin.state === 'loaded' ? 'is loaded' : 'has unloaded itself', `${label}: `),
    );
  }
  for (const { message, count } of reply.warnings) {
    found.push(
      finding('note', 'warning', `${label} logged${count > 1 ? ` ${count} times` : ''}: ${message}`),
    );
  }
  return [...found, ...reply.excluded.map(leftOutFinding)];
}

/** An engine process that names its host has answered, as one of another version does. */
const checkFailure = (failure: EngineFailure): Finding =>
  finding(failure.host.name === undefined ? 'problem' : 'note', TOPIC, failureLine(failure));

/** A compositor gets its devices from logind or seatd, whatever this process may open. */
function inSession(found: Finding): Finding {
  if (found.topic !== 'permissions' || found.severity !== 'problem') return found;
  const advice =
    'The compositor opens the devices for evseat, so this affects only commands such as "evseat debug-events".';
  return { ...found, severity: 'note', advice };
}

/** Returns the findings of `checkMachine`, and those about the compositors that are running. */
export async function checkMachineAndSessions(options: MachineOptions): Promise<Finding[]> {
  const { answers, failures } = await askEngines({ is: 'status' });
  const others = findCompositorsOnLibinput([...answers, ...failures].map(({ host }) => host.pid));
  const sessions = [
    ...answers.flatMap(checkEngine),
    ...failures.map(checkFailure),
    ...others.map((other) => finding('note', TOPIC, describeOtherCompositor(other))),
  ];
  const machine = checkMachine(options);
  const all = [...(sessions.length > 0 ? machine.map(inSession) : machine), ...sessions];
  // This process and each engine process may report the same device.
  return all.filter((found, index) => all.findIndex((other) => isDeepStrictEqual(other, found)) === index);
}
