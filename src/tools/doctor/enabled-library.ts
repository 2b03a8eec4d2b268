// The doctor's checks of the library that `evseat enable` has set up, as a compositor would load it.
import { existsSync } from 'node:fs';
import { isOffOnKernelCommandLine, OFF_ON_KERNEL_COMMAND_LINE } from '../../drop-in/kernel-command-line.js';
import { systemWideEvseat } from '../../drop-in/loader.js';
import { DISTRIBUTION_NODE, enabledInstallation, LOADER_CONFIG } from '../../drop-in/loader-config.js';
import { privilegedCompositors } from '../../drop-in/programs.js';
import { messageOf } from '../../text/printable.js';
import { incompatibilityOf } from '../install/compatibility.js';
import { HAND_MADE_LINK, hasHandMadeLink } from '../install/hand-made-link.js';
import { nodePermissionProblem, packagePermissionProblem } from '../install/permissions.js';
import { whyEngineDoesNotStart } from '../install/trial.js';
import { finding, type Finding } from './finding.js';

const TOPIC = 'enabled';
const ENABLE = '"sudo evseat enable"';

function whyNotInUse(): Finding {
  const library = enabledInstallation()?.library;
  if (library) {
    const message = `${LOADER_CONFIG} enables ${library}, but the loader does not pick that library`;
    return finding('problem', TOPIC, message, `Run ${ENABLE} again, or "sudo evseat disable".`);
  }
  const privileged = privilegedCompositors().join(', ');
  const exceptions = privileged && `, which cannot reach a privileged one (${privileged})`;
  const message = `evseat is not enabled, so a compositor gets it only from "evseat run"${exceptions}`;
  return finding('note', TOPIC, message, `${ENABLE} puts it under all compositors.`);
}

function checkEngineStart(library: string, node: string | undefined): Finding {
  const cause = whyEngineDoesNotStart(library);
  const isGone = node !== undefined && !existsSync(node);
  const advice = isGone ? `${node}, which was enabled with it, is gone. Run ${ENABLE} again.` : undefined;
  if (cause !== undefined) {
    const message = `the enabled library cannot start its engine process, so compositors fall back to libinput: ${cause}`;
    return finding('problem', TOPIC, message, advice ?? `Install Node or evseat again, and run ${ENABLE}.`);
  }
  const message = `evseat is enabled: compositors load ${library}, and it starts its engine process`;
  return finding(isGone ? 'note' : 'ok', TOPIC, message, advice);
}

function checkFiles(library: string, node = DISTRIBUTION_NODE): Finding[] {
  try {
    const problems = [
      [incompatibilityOf(library), 'Upgrade evseat, or run "sudo evseat disable", before you log out.'],
      [
        packagePermissionProblem(library) ?? nodePermissionProblem(node),
        'Every user\'s compositor runs code from there. Correct that, or run "sudo evseat disable".',
      ],
    ];
    return problems.flatMap(([message, advice]) =>
      message ? finding('problem', TOPIC, message, advice) : [],
    );
  } catch (error) {
    return [finding('note', TOPIC, `the enabled library's files cannot be checked: ${messageOf(error)}`)];
  }
}

export function checkEnabledLibrary(): Finding[] {
  const found: Finding[] = [];
  const isOff = isOffOnKernelCommandLine();
  if (isOff) {
    const message = `${OFF_ON_KERNEL_COMMAND_LINE}, so every program uses the system's libinput`;
    found.push(finding('note', TOPIC, message, 'Boot without it to use evseat.'));
  }
  if (hasHandMadeLink()) {
    const message = `${HAND_MADE_LINK} is a link to evseat that was made by hand`;
    found.push(
      finding('note', TOPIC, message, `${ENABLE} replaces it, and "sudo evseat disable" removes it.`),
    );
  }
  const library = systemWideEvseat();
  if (!library) return [...found, whyNotInUse()];
  const node = enabledInstallation()?.node;
  // With evseat=off, the library would not try to start the engine process.
  return [...found, ...(isOff ? [] : [checkEngineStart(library, node)]), ...checkFiles(library, node)];
}
