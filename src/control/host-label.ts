// Names a host, and its failure to answer, in the commands' output.
import type { EngineFailure } from './client.js';

export const hostLabel = ({ pid, name = 'a program' }: EngineFailure['host']): string =>
  `${name} (pid ${pid})`;

export const failureLine = ({ host, message }: Omit<EngineFailure, 'refused'>): string =>
  `${hostLabel(host)}: ${message}`;
