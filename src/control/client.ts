// The commands' end of the control socket. Root can ask any user's engine process, so replies are untrusted.
import { connect } from 'node:net';
import { messageOf, printable } from '../text/printable.js';
import {
  CONNECTION_TIMEOUT,
  encodeRequest,
  MAX_REQUEST_BYTES,
  PROTOCOL_VERSION,
  type ControlRequest,
  type Envelope,
  type Host,
  type Replies,
} from './protocol.js';
import { reachableSocketFolders, SocketFolder } from './socket-folder.js';

const MAX_REPLY_BYTES = 256 * 2 ** 20;
/** The errors of a socket whose engine process has ended. */
const STALE = ['ECONNREFUSED', 'ENOENT'];

export interface EngineAnswer<Reply> {
  readonly host: Host;
  /** The user that the engine process runs as. */
  readonly uid: number;
  readonly reply: Reply;
  /** The binary data that follows the reply to `recent`. */
  readonly data: Uint8Array;
}

/** An engine process that refused the request, or gave no usable answer. */
export interface EngineFailure {
  /** The name is missing if there was no answer. */
  readonly host: { readonly pid: number; readonly name?: string };
  readonly message: string;
  /** The engine process has understood the request, and has rejected it. */
  readonly refused: boolean;
}

export interface EngineResults<Reply> {
  /** In the order of the hosts' pids. */
  readonly answers: readonly EngineAnswer<Reply>[];
  readonly failures: readonly EngineFailure[];
}

export interface AskOptions {
  /** Asks only the engine processes of the host with this pid. */
  readonly pid?: number;
  /** The default is all folders that the user can reach. */
  readonly folders?: readonly string[];
}

type Outcome = EngineAnswer<unknown> | EngineFailure;

/** Sends a line, and returns all that comes back. */
async function exchange(path: string, line: string): Promise<Buffer> {
  const socket = connect(path);
  const late = (): void => void socket.destroy(new Error('its engine process does not answer'));
  const deadline = setTimeout(late, CONNECTION_TIMEOUT);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    socket.write(line);
    for await (const chunk of socket as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_REPLY_BYTES) throw new Error('the answer of its engine process is too long');
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(deadline);
    socket.destroy();
  }
}

function decodeAnswer(bytes: Buffer, pid: number, uid: number): Outcome {
  const end = bytes.indexOf('\n');
  if (end < 0) throw new Error('its engine process closed the connection without an answer');
  const envelope = Object(JSON.parse(bytes.toString('utf8', 0, end))) as Partial<Envelope>;
  const host = { pid, name: printable(String(envelope.host?.name)) };
  if (envelope.version !== PROTOCOL_VERSION) {
    const message = 'it runs another version of evseat than this command; log out and in again';
    return { host, message, refused: false };
  }
  if (!envelope.reply) return { host, message: printable(String(envelope.error)), refused: true };
  return { host, uid, reply: envelope.reply, data: bytes.subarray(end + 1) };
}

async function askEachIn(folder: SocketFolder, line: string, only: number | undefined): Promise<Outcome[]> {
  const sockets = folder.sockets().filter(({ hostPid }) => only === undefined || hostPid === only);
  const asking = sockets.map(async ({ path, hostPid: pid }): Promise<Outcome[]> => {
    try {
      return [decodeAnswer(await exchange(path, line), pid, folder.owner)];
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (STALE.includes(code)) return [];
      const message = code ? `the connection to its engine process failed (${code})` : messageOf(error);
      return [{ host: { pid }, message, refused: false }];
    }
  });
  return (await Promise.all(asking)).flat();
}

/** Opens each folder once. It skips those that are missing and, unless this is root, those of other users. */
function openFolders(paths: readonly string[]): SocketFolder[] {
  const folders = new Map<string, SocketFolder>();
  for (const path of paths) {
    try {
      const folder = new SocketFolder(path);
      const isAllowed = process.getuid!() === 0 || process.getuid!() === folder.owner;
      if (isAllowed && !folders.has(folder.identity)) folders.set(folder.identity, folder);
      else folder.close();
    } catch {
      // No engine process of this user can be serving there.
    }
  }
  return [...folders.values()];
}

/** Sends a request to every engine process that the user may control. Throws if the request is too long. */
export async function askEngines<Request extends ControlRequest>(
  request: Request,
  { pid, folders: paths = reachableSocketFolders() }: AskOptions = {},
): Promise<EngineResults<Replies[Request['is']]>> {
  const line = encodeRequest(request);
  if (Buffer.byteLength(line) > MAX_REQUEST_BYTES) {
    throw new Error(`the request is longer than the limit of ${MAX_REQUEST_BYTES / 1024} KiB`);
  }
  const folders = openFolders(paths);
  try {
    const outcomes = (await Promise.all(folders.map((folder) => askEachIn(folder, line, pid)))).flat();
    outcomes.sort((a, b) => a.host.pid - b.host.pid);
    return {
      answers: outcomes.filter((outcome) => 'reply' in outcome) as EngineAnswer<Replies[Request['is']]>[],
      failures: outcomes.filter((outcome) => 'message' in outcome),
    };
  } finally {
    for (const folder of folders) folder.close();
  }
}
