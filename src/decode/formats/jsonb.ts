import { MALFORMED } from '../../faults/malformed';
import { t } from '../../language/messages';
import type { ScalarNode, ValueNode } from '../../model/value';
import { Cursor } from '../cursor';
import { nestCounted, nestUntil, readWhole, type Nested } from '../descend';
import { onEvidence } from '../evidence';
import type { FormatReader, Reading } from '../format-reader';
import { classesNamed, isMapClass } from '../java/names';
import { decimalText, doubleText, floatText, readTwosComplement } from '../java/numbers';
import * as time from '../java/time';
import { Zones } from '../java/zones';
import { stringKeysToNames } from '../json/jackson-binary';
import { resolvePathReferences } from '../json/path-references';
import { bytesNode, listNode, mapNode, scalar, walk } from '../nodes';
import { jsonbTypeName } from './jsonb-names';

const TYPED = 0x92;
const REFERENCE = 0x93;
const [SHORT_ARRAY, ARRAY, OBJECT_END, OBJECT] = [0x94, 0xa4, 0xa5, 0xa6];
const [SHORT_LATIN1, LATIN1, UTF8, GB18030, SYMBOL] = [0x49, 0x79, 0x7a, 0x7e, 0x7f];
const INT32 = 0x48;
const [CHAR, BINARY, NULL, FALSE, TRUE] = [0x90, 0x91, 0xaf, 0xb0, 0xb1];
const [TIME, DATE_TIME, DATE, ZONED_DATE_TIME] = [0xa7, 0xa8, 0xa9, 0xaa];
const [EPOCH_MILLIS, EPOCH_SECONDS, EPOCH_MINUTES] = [0xab, 0xac, 0xad];
const [DOUBLE_0, DOUBLE_1, WHOLE_DOUBLE, DOUBLE, WHOLE_FLOAT, FLOAT] = [0xb2, 0xb3, 0xb4, 0xb5, 0xb6, 0xb7];
const [INT16, INT8, DECIMAL] = [0xbc, 0xbd, 0xb9];
const BIG_INTEGER = 0xbb;
// A BigDecimal or a BigInteger that fits a long.
const [SMALL_DECIMAL, SMALL_BIG_INTEGER] = [0xb8, 0xba];

const REFERENCE_TYPE = '$ref';

const CHARSETS = ['utf-16', 'utf-16le', 'utf-16be', 'gb18030'];

const isInt = (tag: number): boolean => tag <= INT32 || tag >= 0xf0;
const isLong = (tag: number): boolean => tag >= 0xbe && tag < 0xf0;
const isString = (tag: number): boolean => tag >= SHORT_LATIN1 && tag <= GB18030;

/** fastjson2's binary format. */
class JsonbReader {
  readonly types = new Set<string>();
  private readonly symbols = new Map<number, string>();
  private readonly zones = new Zones();

  constructor(readonly cursor: Cursor) {}

  readonly readValue = (into: ValueNode[]): Nested | undefined => {
    const { cursor } = this;
    const start = cursor.position;
    cursor.countValue();
    const type = cursor.skipIf(TYPED) ? this.readType() : undefined;
    const tag = cursor.u8();
    if (tag === OBJECT) return nestUntil(into, mapNode(type, start), cursor, OBJECT_END, this.readValue);
    if (tag >= SHORT_ARRAY && tag <= ARRAY) {
      const length = tag === ARRAY ? this.readInt() : tag - SHORT_ARRAY;
      return nestCounted(into, listNode(type, start), length, this.readValue);
    }
    const leaf = this.readLeaf(tag, start);
    leaf.type = type ?? leaf.type;
    into.push(leaf);
    return undefined;
  };

  private readType(): string {
    const type = jsonbTypeName(this.readSymbol());
    this.types.add(type);
    return type;
  }

  /** A name and the number that stands for it from here on, or that number alone. */
  private readSymbol(): string {
    const { cursor } = this;
    if (isString(cursor.peek())) {
      const name = this.readString(cursor.u8());
      this.symbols.set(this.readInt(), name);
      return name;
    }
    const number = this.readInt();
    // A negative number is a name in a table that the application keeps.
    const name = number < 0 ? `#${-number}` : this.symbols.get(number);
    if (name === undefined) throw cursor.malformed(MALFORMED.messages.undefinedName);
    return name;
  }

  private readLeaf(tag: number, start: number): ValueNode {
    const { cursor } = this;
    const leaf = (kind: ScalarNode['kind'], text: string, type?: string): ValueNode =>
      scalar(kind, type, text, start, cursor.position);
    if (isString(tag)) return leaf('string', this.readString(tag));
    if (tag === SYMBOL) return leaf('string', this.readSymbol());
    if (tag === REFERENCE) return leaf('text', this.readString(cursor.u8()), REFERENCE_TYPE);
    if (tag === CHAR) return leaf('text', String.fromCharCode(this.readInt()), 'java.lang.Character');
    if (tag === BINARY) return bytesNode('byte[]', cursor.bytes, cursor.take(this.readInt()), cursor.position, start);
    if (tag === NULL) return leaf('null', 'null');
    if (tag === FALSE || tag === TRUE) return leaf('boolean', `${tag === TRUE}`);
    if (tag > OBJECT && tag < NULL) return leaf('text', ...this.readTime(tag));
    return leaf('number', this.readNumber(tag));
  }

  private readNumber(tag: number): string {
    const { cursor } = this;
    switch (tag) {
      case DOUBLE_0:
      case DOUBLE_1:
        return doubleText(tag - DOUBLE_0);
      case WHOLE_DOUBLE:
        return doubleText(Number(this.readLong()));
      case DOUBLE:
        return doubleText(cursor.f64());
      case WHOLE_FLOAT:
        return floatText(Math.fround(this.readInt()));
      case FLOAT:
        return floatText(cursor.f32());
      case DECIMAL: {
        const scale = this.readInt();
        return decimalText(this.readInteger(cursor.u8()), scale);
      }
      case INT16:
        return `${cursor.i16()}`;
      case INT8:
        return `${cursor.i8()}`;
      default:
        return this.readInteger(tag);
    }
  }

  private readInteger(tag: number): string {
    if (tag === BIG_INTEGER) return readTwosComplement(this.cursor, this.readInt());

    return `${tag === SMALL_DECIMAL || tag === SMALL_BIG_INTEGER ? this.readLong() : this.readLong(tag)}`;
  }

  private readTime(tag: number): [text: string, type: string] {
    const { cursor } = this;
    const date = (): string => time.dateText(cursor.i16(), cursor.u8(), cursor.u8());
    const clock = (): string => time.timeText(cursor.u8(), cursor.u8(), cursor.u8(), this.readInt());
    const dateTime = (): string => `${date()}T${clock()}`;
    switch (tag) {
      case TIME:
        return [clock(), 'java.time.LocalTime'];
      case DATE_TIME:
        return [dateTime(), 'java.time.LocalDateTime'];
      case DATE:
        return [date(), 'java.time.LocalDate'];
      case ZONED_DATE_TIME:
        return [this.zones.zonedText(dateTime(), this.readString(cursor.u8())), 'java.time.ZonedDateTime'];
      case EPOCH_MILLIS:
        return [time.epochMillisText(cursor.i64()), 'java.util.Date'];
      case EPOCH_SECONDS:
        return [time.instantText(cursor.i32(), 0), 'java.util.Date'];
      case EPOCH_MINUTES:
        return [time.instantText(cursor.i32() * 60, 0), 'java.util.Date'];
      default:
        return [time.instantText(this.readLong(), this.readInt()), 'java.time.Instant'];
    }
  }

  private readInt(tag = this.cursor.u8()): number {
    const { cursor } = this;
    if (!isInt(tag)) throw cursor.unexpected('a JSONB value');
    if (tag === INT32) return cursor.i32();
    if (tag < 0x30 || tag >= 0xf0) return (tag << 24) >> 24;
    return tag < 0x40 ? (tag - 0x38) * 256 + cursor.u8() : (tag - 0x44) * 65_536 + cursor.u16();
  }

  private readLong(tag = this.cursor.u8()): number | bigint {
    const { cursor } = this;
    if (!isLong(tag)) return this.readInt(tag);
    if (tag < 0xc0) return tag === 0xbe ? cursor.i64() : cursor.i32();
    if (tag < 0xc8) return (tag - 0xc4) * 65_536 + cursor.u16();
    return tag < 0xd8 ? (tag - 0xd0) * 256 + cursor.u8() : tag - 0xe0;
  }

  private readString(tag: number): string {
    const { cursor } = this;
    if (!isString(tag)) throw cursor.unexpected('a string');
    const length = tag < LATIN1 ? tag - SHORT_LATIN1 : this.readInt();
    if (tag === UTF8) return cursor.utf8(length);
    const from = cursor.take(length);
    if (tag <= LATIN1) return cursor.latin1(from, cursor.position);
    return new TextDecoder(CHARSETS[tag - UTF8 - 1]).decode(cursor.bytes.subarray(from, cursor.position));
  }
}

function read(bytes: Buffer): Reading {
  const reader = new JsonbReader(new Cursor(bytes));
  const { value, stop } = readWhole(reader.cursor, reader.readValue);
  walk(value, (node) => {
    if (node.type === undefined || !isMapClass(node.type)) stringKeysToNames(node);
  });
  resolvePathReferences(value, (node) =>
    node.kind === 'text' && node.type === REFERENCE_TYPE ? node.text : undefined,
  );
  const evidence = stop ? t("It reads as fastjson2's JSONB.") : t("It reads as fastjson2's JSONB to its last byte.");
  return { format: 'jsonb', evidence, value, stop, classes: classesNamed(reader.types) };
}

const opensValue = (tag: number): boolean =>
  tag === TYPED || tag === OBJECT || (tag >= SHORT_ARRAY && tag <= ARRAY) || (tag >= LATIN1 && tag <= GB18030);

export const jsonb: FormatReader = {
  formats: ['jsonb'],
  writers: ['GenericFastJsonRedisSerializer', 'FastJsonRedisSerializer'],
  otherClients: t("The value is fastjson2's binary JSONB, which a JSON parser cannot read. To share it, store JSON."),
  read,
  detect: onEvidence(read, opensValue),
};
