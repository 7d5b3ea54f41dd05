// The opcodes that give a number, a string or a constant.
import { MALFORMED } from '../../faults/malformed';
import type { ScalarNode, ValueNode } from '../../model/value';
import type { Cursor } from '../cursor';
import { doubleText, readLittleEndianInteger } from '../java/numbers';
import { bytesNode, scalar, stringOrBytes } from '../nodes';

const LINE_FEED = 0x0a;
const ESCAPED: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

export function readLine(cursor: Cursor): string {
  return cursor.until(LINE_FEED).toString('latin1');
}

function readSize(cursor: Cursor, width: 1 | 4 | 8): number {
  return width === 8 ? Number(cursor.i64LittleEndian()) : cursor.littleEndian(width);
}

function readMatching(cursor: Cursor, pattern: RegExp): string {
  const start = cursor.position;
  const text = pattern.exec(readLine(cursor))?.[1];
  if (text === undefined) throw cursor.malformed(MALFORMED.messages.noValue, start);
  return text;
}

/** Protocol 0 writes text as Latin-1, with \uXXXX for the rest. */
function unescapedText(line: string): string {
  return line.replace(/\\(?:u([\da-f]{4})|U(00(?:0[\da-f]|10)[\da-f]{4}))/g, (_, short?: string, long?: string) =>
    String.fromCodePoint(parseInt(short ?? long!, 16)),
  );
}

/** Python 2's `str`, as `repr` prints it. */
function unescapedBytes(quoted: string): Buffer {
  const text = quoted.replace(/\\(?:x([\da-f]{2})|(.))/g, (_, hex?: string, letter: string = '') =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPED[letter] ?? letter),
  );
  return Buffer.from(text, 'latin1');
}

const WIDTHS = { '\x8c': 1, X: 4, '\x8d': 8, C: 1, B: 4, '\x8e': 8, '\x96': 8, U: 1, T: 4 } as const;

/** Undefined if the opcode is another kind. */
export function readLiteral(cursor: Cursor, opcode: string, start: number): ValueNode | undefined {
  const leaf = (kind: ScalarNode['kind'], text: string): ValueNode =>
    scalar(kind, undefined, text, start, cursor.position);
  switch (opcode) {
    case 'N':
      return leaf('null', 'null');
    case '\x88':
    case '\x89':
      return leaf('boolean', `${opcode === '\x88'}`);
    case 'K':
    case 'M':
      return leaf('number', `${cursor.littleEndian(opcode === 'K' ? 1 : 2)}`);
    case 'J':
      return leaf('number', `${cursor.littleEndian(4) | 0}`);
    case '\x8a':
    case '\x8b': {
      const length = readSize(cursor, opcode === '\x8a' ? 1 : 4);
      return leaf('number', `${BigInt.asIntN(8 * length, readLittleEndianInteger(cursor, length))}`);
    }
    case 'I':
    case 'L': {
      const digits = readMatching(cursor, /^(-?\d+)L?$/);
      return /^0[01]$/.test(digits) ? leaf('boolean', `${digits === '01'}`) : leaf('number', digits);
    }
    case 'F': {
      const text = readMatching(cursor, /^(-?(?:\d[\d.e+-]*|inf|nan))$/);
      return leaf('number', doubleText(Number(text.replace('inf', 'Infinity'))));
    }
    case 'G':
      return leaf('number', doubleText(cursor.f64()));
    case 'V':
      return leaf('string', unescapedText(readLine(cursor)));
    case 'S':
      return stringOrBytes(unescapedBytes(readMatching(cursor, /^['"](.*)['"]$/s)), start, cursor.position);
    case '\x8c':
    case 'X':
    case '\x8d':
      return leaf('string', cursor.utf8(readSize(cursor, WIDTHS[opcode])));
    case 'U':
    case 'T':
      return stringOrBytes(cursor.slice(readSize(cursor, WIDTHS[opcode])), start, cursor.position);
    case 'C':
    case 'B':
    case '\x8e':
    case '\x96':
      return bytesNode(undefined, cursor.bytes, cursor.take(readSize(cursor, WIDTHS[opcode])), cursor.position, start);
    default:
      return undefined;
  }
}
