import { Command as ClientCommand, type Redis } from 'ioredis';
import type { Command, Reply } from './commands';

// ioredis reads the replies, and we write the requests. It would make several buffers and a write of its own for each
// command, which was a quarter of an audit's time.

const [STAR, DOLLAR, CR, LF] = [0x2a, 0x24, 0x0d, 0x0a];
/** A mark, up to ten digits, and two line ends. */
const MAX_FRAMING = 15;
const NOWHERE = { write: () => true } as unknown as Parameters<Redis['sendCommand']>[1];

class Unwritten extends ClientCommand {
  override toWritable(): string {
    return '';
  }
}

/** Has the client wait for one reply, to a command that the caller writes. */
export function awaitReply(
  client: Redis,
  name: string,
  onReply: (reply: Reply) => void,
  onError: (error: Error) => void,
): void {
  const awaited = new Unwritten(name.toLowerCase());
  awaited.resolve = onReply;
  // The client fails its commands just before it says that the link is broken, which is the better reason.
  awaited.reject = (error) => queueMicrotask(() => onError(error));
  client.sendCommand(awaited, NOWHERE);
}

/** A pipeline as the bytes that a server reads. */
export function encodeRequests(commands: readonly Command[]): Buffer {
  let room = 0;
  for (const command of commands) {
    room += MAX_FRAMING;
    for (const part of command) room += MAX_FRAMING + lengthOf(part);
  }
  const bytes = Buffer.allocUnsafe(room);
  let at = 0;
  for (const command of commands) {
    at = putCount(bytes, at, STAR, command.length);
    for (let position = 0; position < command.length; position++) {
      const part = position === 0 ? command[0].toLowerCase() : command[position]!;
      const length = lengthOf(part);
      at = putCount(bytes, at, DOLLAR, length);
      if (typeof part === 'object') bytes.set(part, at);
      else putText(bytes, at, String(part), length);
      at = putLineEnd(bytes, at + length);
    }
  }
  return bytes.subarray(0, at);
}

function lengthOf(part: Command[number]): number {
  return typeof part === 'object' ? part.length : Buffer.byteLength(String(part));
}

function putText(bytes: Buffer, at: number, text: string, byteLength: number): void {
  // For a short word, a loop is quicker than a call into Node.
  if (byteLength !== text.length) return void bytes.write(text, at);
  for (let offset = 0; offset < byteLength; offset++) bytes[at + offset] = text.charCodeAt(offset);
}

function putCount(bytes: Buffer, at: number, mark: number, count: number): number {
  const digits = String(count);
  bytes[at] = mark;
  putText(bytes, at + 1, digits, digits.length);
  return putLineEnd(bytes, at + 1 + digits.length);
}

function putLineEnd(bytes: Buffer, at: number): number {
  bytes[at] = CR;
  bytes[at + 1] = LF;
  return at + 2;
}
