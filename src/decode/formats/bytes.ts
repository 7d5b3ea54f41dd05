import { say } from '../../faults/fault';
import { NOT_DECODED } from '../../faults/not-decoded';
import { t } from '../../language/messages';
import { firstControl } from '../charsets';
import type { FormatReader, Reading } from '../format-reader';
import { bytesNode } from '../nodes';
import { hexByte, Stop } from '../stop';

export function undecoded(bytes: Buffer, stop: Stop | undefined): Reading {
  return { format: 'bytes', evidence: stop?.message ?? '', value: bytesNode(undefined, bytes, 0, bytes.length), stop };
}

const SEARCHED_BYTES = 64 * 1024;

function firstNonText(bytes: Buffer): number {
  const head = bytes.subarray(0, SEARCHED_BYTES);
  const valid = Buffer.from(head.toString());
  const invalid = head.findIndex((byte, at) => byte !== valid[at]);
  const offsets = [firstControl(bytes), invalid].filter((offset) => offset >= 0);
  return offsets.length > 0 ? Math.min(...offsets) : 0;
}

export function unrecognized(bytes: Buffer): Reading {
  const offset = firstNonText(bytes);
  const byte = hexByte(bytes[offset] ?? 0);
  return undecoded(bytes, Stop.at(offset, say(NOT_DECODED, 'noFormat', { byte, offset })));
}

export const rawBytes: FormatReader = {
  formats: ['bytes'],
  writers: ['ByteArrayRedisSerializer'],
  otherClients: t('The value is binary. A client must read it as bytes, not as text.'),
  read: (bytes) => undecoded(bytes, undefined),
  detect: () => undefined,
};
