import { t } from '../../language/messages';
import { Cursor } from '../cursor';
import { readWhole } from '../descend';
import { afterHeader } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { listNode } from '../nodes';
import { code } from '../tags';
import { PickleMachine } from './machine';

declare module '../../model/formats' {
  interface Formats {
    pickle: true;
  }
}

const [PROTOCOL, STOP] = [0x80, code('.')];
/** Flask-Caching and cachelib put this before a pickle. */
const CACHELIB_MARK = code('!');

function read(bytes: Buffer): Reading {
  const machine = new PickleMachine(new Cursor(bytes, Number(bytes[0] === CACHELIB_MARK)));
  const { value, stop } = readWhole(machine.cursor, (into) => void into.push(machine.run()));
  const { stack } = machine;
  // A container is filled only after its contents are read, so what was read is still on the stack.
  const shown = stack.length > 0 ? { ...listNode(undefined, 0, [...stack, value]), end: bytes.length } : value;
  return { format: 'pickle', evidence: t('It reads as a Python pickle. Nothing in it was run.'), value: shown, stop };
}

/** Protocols 2 and 3 remember their first container or class, and 4 and 5 start with the length of a frame. */
// eslint-disable-next-line no-control-regex
const WITH_PROTOCOL = /^!?\x80(?:[\x02\x03](?:[}\]]q[\0\x01]|c[\w.]+\n\w+\n)|[\x04\x05]\x95(?!\0{4})....\0{4}[^\0])/s;
/** Protocols 0 and 1 have no header. They are a number, or soon remember a value as number 0 or 1. */
const WITHOUT_PROTOCOL =
  // eslint-disable-next-line no-control-regex
  /^!?(?:[ILF]-?\d[\d.e+-]*L?\n\.$|[(}\]c].*?(?:p[01]\n|q[\0\x01])|[VSXUT].*(?:\np[01]\n|q[\0\x01])\.$)/s;
const OPENING_BYTES = 256;
const TAIL_BYTES = 8;

function mayLackProtocol(bytes: Buffer): boolean {
  if (bytes.at(-1) !== STOP) return false;
  const tail = bytes.toString('latin1', Math.max(OPENING_BYTES, bytes.length - TAIL_BYTES));
  return WITHOUT_PROTOCOL.test(bytes.toString('latin1', 0, OPENING_BYTES) + tail);
}

export const pickle: FormatReader = {
  formats: ['pickle'],
  writers: [],
  otherClients: t('Python reads it with pickle.loads, which can run code. To share it with Java, store JSON.'),
  read,
  detect(bytes) {
    const first = Number(bytes[0] === CACHELIB_MARK);
    const hasProtocol = bytes[first] === PROTOCOL && bytes[first + 1]! >= 2 && bytes[first + 1]! <= 5;
    return hasProtocol || mayLackProtocol(bytes) ? afterHeader(read(bytes), bytes, WITH_PROTOCOL) : undefined;
  },
};
