// Names a host in the commands' output.
import type { EngineFailure } from './client.js';

export const hostLabel = ({ pid, name = 'a program' }: EngineFailure['host']): string =>
  `${name} (pid ${pid})`;
