import { MALFORMED } from '../../faults/malformed';
import { t } from '../../language/messages';
import type { ScalarNode, ValueNode } from '../../model/value';
import { Cursor, startsWith } from '../cursor';
import { nestCounted, nestUntil, readWhole, type Nested } from '../descend';
import { onEvidence } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { decimalText, doubleText, floatText, magnitudeOf, MAX_INTEGER_BYTES } from '../java/numbers';
import { hintedReading } from '../json/jackson-binary';
import { bytesNode, listNode, mapNode, scalar } from '../nodes';

// Major types and tags of RFC 8949.
const [UNSIGNED, NEGATIVE, BYTES, TEXT, ARRAY, MAP, TAG] = [0, 1, 2, 3, 4, 5, 6];
const [POSITIVE_BIGNUM, NEGATIVE_BIGNUM, DECIMAL] = [2, 3, 4];
const INDEFINITE = 31;
const BREAK = 0xff;
const PAIR = 0x82;
const SELF_DESCRIBED = [0xd9, 0xd9, 0xf7];

class CborReader {
  constructor(readonly cursor: Cursor) {}

  readonly readValue = (into: ValueNode[]): Nested | undefined => {
    const { cursor } = this;
    const start = cursor.position;
    cursor.countValue();
    let head = cursor.u8();
    for (; head >> 5 === TAG; head = cursor.u8()) {
      const number = this.readTaggedNumber(Number(this.argument(head)));
      if (number === undefined) continue;
      into.push(scalar('number', undefined, number, start, cursor.position));
      return undefined;
    }
    const major = head >> 5;
    if (major !== ARRAY && major !== MAP) {
      into.push(this.readLeaf(head, start));
      return undefined;
    }
    const node = major === MAP ? mapNode(undefined, start) : listNode(undefined, start);
    if ((head & 31) === INDEFINITE) return nestUntil(into, node, cursor, BREAK, this.readValue);
    return nestCounted(into, node, Number(this.argument(head)) * (major === MAP ? 2 : 1), this.readValue);
  };

  private readLeaf(head: number, start: number): ValueNode {
    const { cursor } = this;
    const leaf = (kind: ScalarNode['kind'], text: string): ValueNode =>
      scalar(kind, undefined, text, start, cursor.position);
    if (head >> 5 <= NEGATIVE) return leaf('number', this.integer(head));
    if (head >> 5 === TEXT) return leaf('string', this.readChunks(head).toString());
    if (head >> 5 === BYTES) {
      const bytes = this.readChunks(head);
      return bytesNode('byte[]', bytes, 0, bytes.length, start, cursor.position);
    }
    if (head === 0xf4 || head === 0xf5) return leaf('boolean', `${head === 0xf5}`);
    if (head === 0xf6 || head === 0xf7) return leaf('null', 'null');
    if (head === 0xf9) return leaf('number', floatText(halfFloat(cursor.u16())));
    if (head === 0xfa) return leaf('number', floatText(cursor.f32()));
    if (head === 0xfb) return leaf('number', doubleText(cursor.f64()));
    throw cursor.unexpected('a CBOR value');
  }

  private argument(head: number): number | bigint {
    const { cursor } = this;
    const info = head & 31;
    if (info < 24) return info;
    if (info > 27) throw cursor.unexpected('a CBOR value');
    if (info < 26) return info === 24 ? cursor.u8() : cursor.u16();
    return info === 26 ? cursor.u32() : cursor.u64();
  }

  private integer(head: number): string {
    if (head >> 5 === UNSIGNED) return `${this.argument(head)}`;
    if (head >> 5 === NEGATIVE) return `${-1n - BigInt(this.argument(head))}`;
    throw this.cursor.unexpected('an integer');
  }

  private readChunks(head: number): Buffer {
    const { cursor } = this;
    const chunk = (chunkHead: number): Buffer =>
      cursor.bytes.subarray(cursor.take(Number(this.argument(chunkHead))), cursor.position);
    if ((head & 31) !== INDEFINITE) return chunk(head);
    const chunks: Buffer[] = [];
    while (!cursor.skipIf(BREAK)) {
      cursor.countValue();
      chunks.push(chunk(cursor.u8()));
    }
    return Buffer.concat(chunks);
  }

  /** Undefined for the tags that only annotate the value after them. */
  private readTaggedNumber(tag: number): string | undefined {
    const { cursor } = this;
    if (tag === POSITIVE_BIGNUM || tag === NEGATIVE_BIGNUM) return this.readBignum(tag);
    if (tag !== DECIMAL || !cursor.skipIf(PAIR)) return undefined;
    const exponent = Number(this.integer(cursor.u8()));
    const head = cursor.u8();
    return decimalText(head >> 5 === TAG ? this.readBignum(head & 31) : this.integer(head), -exponent);
  }

  private readBignum(tag: number): string {
    const head = this.cursor.u8();
    if (head >> 5 !== BYTES) throw this.cursor.unexpected("a big integer's bytes");
    const bytes = this.readChunks(head);
    if (bytes.length > MAX_INTEGER_BYTES) throw this.cursor.malformed(MALFORMED.messages.longInteger);
    const magnitude = BigInt(magnitudeOf(bytes, 0, bytes.length));
    return `${tag === NEGATIVE_BIGNUM ? -1n - magnitude : magnitude}`;
  }
}

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}

function read(bytes: Buffer): Reading {
  return hintedReading('cbor', () => {
    const reader = new CborReader(new Cursor(bytes));
    return readWhole(reader.cursor, reader.readValue);
  });
}

const detectUnmarked = onEvidence(read, (head) => head >> 5 >= TEXT && head >> 5 <= MAP);

export const cbor: FormatReader = {
  formats: ['cbor'],
  writers: ['CborJacksonCodec'],
  otherClients: t('The value is CBOR. Read it as bytes, and give them to a CBOR library.'),
  read,
  detect: (bytes) => (startsWith(bytes, SELF_DESCRIBED) ? read(bytes) : detectUnmarked(bytes)),
};
