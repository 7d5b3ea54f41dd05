import { findingOf, say } from '../../faults/fault';
import { MANGLED_BYTES } from '../../faults/mangled-bytes';
import { t } from '../../language/messages';
import type { ValueNode } from '../../model/value';
import { withCommas } from '../../wording/quantities';
import { startsWith } from '../cursor';
import type { Reading } from '../format-reader';
import { jdk } from '../jdk/jdk';
import { STREAM_HEADER } from '../jdk/protocol';
import { isContainer, missingNode, walk } from '../nodes';
import { Stop } from '../stop';
import { undecoded } from './bytes';

const REPLACEMENT = [0xef, 0xbf, 0xbd];
const QUESTION_MARK = [0x3f];
const SHORTEST_GZIP = 20;
const GZIP_HAS_NAME = 0x08;

/** What a decoder puts for a byte that is not in its character set. */
const SUBSTITUTES = [
  { bytes: REPLACEMENT, charset: 'UTF-8' },
  { bytes: QUESTION_MARK, charset: 'ASCII' },
];

/** Binary data that went through a String, and lost the bytes that are not text. */
export function detectMangled(bytes: Buffer): Reading | undefined {
  for (const { bytes: substitute, charset } of SUBSTITUTES) {
    if (bytes[0] !== substitute[0] && bytes[1] !== substitute[0]) continue;
    const header = [...substitute, ...substitute, 0x00, 0x05];
    if (startsWith(bytes, header) && isTypeCode(bytes[header.length])) {
      return salvageStream(bytes, substitute, charset);
    }
    if (startsWith(bytes, [0x1f, ...substitute, 0x08]) && isPlainGzip(bytes, substitute.length + 2)) {
      return undecoded(bytes, Stop.at(1, say(MANGLED_BYTES, 'lostGzip', { charset })));
    }
  }
  return undefined;
}

/** The first byte of any contents of a JDK stream. */
function isTypeCode(byte = 0): boolean {
  return byte >= 0x70 && byte <= 0x7e;
}

/** With a question mark in it, the magic number alone is also a likely start for a bitmap. */
function isPlainGzip(bytes: Buffer, flagsOffset: number): boolean {
  const flags = bytes[flagsOffset];
  return bytes.length >= SHORTEST_GZIP && (flags === 0 || flags === GZIP_HAS_NAME);
}

function salvageStream(mangled: Buffer, substitute: number[], charset: string): Reading {
  const { bytes, lost } = narrow(mangled, substitute);
  const reading = jdk.read(bytes);
  const evidence = t('It starts with the header of a Java serialization stream whose first two bytes were replaced.');
  if (lost.length === 0) {
    return {
      ...reading,
      bytes,
      evidence,
      findings: [{ ...findingOf(MANGLED_BYTES, 'lostHeader', { charset }), offset: 0 }],
    };
  }
  const loss = say(MANGLED_BYTES, lost.length === 1 ? 'lostByte' : 'lostBytes', {
    charset,
    count: withCommas(lost.length),
  });
  const classes = reading.classesOnDemand?.().map((stored) => ({ ...stored, serialVersionUid: undefined }));
  const value = withoutDamaged(reading.value, lost);
  return { format: 'jdk', bytes, evidence, classes, value, stop: Stop.at(lost[0]!, loss) };
}

/** Puts one byte back for each substitute, which restores the offsets, and notes where they are. */
function narrow(mangled: Buffer, substitute: number[]): { bytes: Buffer; lost: Uint32Array } {
  const bytes = Buffer.allocUnsafe(mangled.length);
  const lost = new Uint32Array(Math.ceil(mangled.length / substitute.length));
  let losses = 0;
  bytes.set(STREAM_HEADER);
  let length: number = STREAM_HEADER.length;
  for (let at = 2 * substitute.length + 2; at < mangled.length; length++) {
    const replaced = startsWith(mangled, substitute, at);
    if (replaced) lost[losses++] = length;
    bytes[length] = replaced ? 0x3f : mangled[at]!;
    at += replaced ? substitute.length : 1;
  }
  return { bytes: bytes.subarray(0, length), lost: lost.subarray(0, losses) };
}

/** A number that was read from a replaced byte would be shown wrong, so it is not shown. */
function withoutDamaged(root: ValueNode, lost: Uint32Array): ValueNode {
  const isDamaged = ({ start, end }: ValueNode): boolean => {
    let [low, high] = [0, lost.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (lost[middle]! < start) low = middle + 1;
      else high = middle;
    }
    return low < lost.length && lost[low]! < end;
  };
  const checked = (node: ValueNode): ValueNode =>
    isContainer(node) || node.kind === 'missing' || node.kind === 'string' || !isDamaged(node)
      ? node
      : {
          ...missingNode(
            { rule: 'mangled-bytes', message: t('Some of its bytes were replaced.') },
            node.start,
            node.end,
          ),
          type: node.type,
        };
  walk(root, (node) => {
    if (isContainer(node)) node.values = node.values.map(checked);
  });
  return checked(root);
}
