// `evseat status`: describes the compositors that are on evseat, and says why the others are not.
import { askEngines } from '../../control/client.js';
import { failureLine } from '../../control/host-label.js';
import {
  describeOtherCompositor,
  findCompositorsOnLibinput,
} from '../../tools/install/running-compositors.js';
import { STATUS } from '../declarations/status.js';
import { parsePid } from '../engines.js';
import { printResult } from '../output.js';
import { parseCommand } from '../parse.js';
import { statusLines } from '../status-text.js';

export async function run(args: string[]): Promise<number> {
  const { values } = parseCommand(STATUS, args);
  const pid = parsePid(values.pid);
  const { answers, failures } = await askEngines({ is: 'status' }, { pid });
  const onEvseat = [...answers, ...failures].map(({ host }) => host.pid);
  const others = findCompositorsOnLibinput(onEvseat).filter(
    (other) => pid === undefined || other.pid === pid,
  );
  const result = {
    compositors: answers.map(({ host, uid, reply }) => ({ ...host, uid, ...reply })),
    failures: failures.map(({ host, message }) => ({ ...host, message })),
    others,
  };
  printResult(values.json, result, [
    ...(onEvseat.length === 0 && others.every(({ uses }) => uses === 'libinput')
      ? ['No compositor is on evseat.']
      : []),
    ...answers.flatMap(statusLines),
    ...failures.map(failureLine),
    ...others.map(describeOtherCompositor),
  ]);
  return answers.length > 0 ? 0 : 1;
}
