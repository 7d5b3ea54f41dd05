import { t } from '../../language/messages';
import { ByteReader, ClassFileError } from './byte-reader';

const [UTF8, INTEGER, FLOAT, LONG, DOUBLE, CLASS, STRING] = [1, 3, 4, 5, 6, 7, 8];
const [FIELD, METHOD, INTERFACE_METHOD, NAME_AND_TYPE, HANDLE, METHOD_TYPE, DYNAMIC_CALL] = [9, 10, 11, 12, 15, 16, 18];

/** The length of each kind of entry after its tag. */
const LENGTHS: Readonly<Record<number, number>> = {
  3: 4,
  4: 4,
  5: 8,
  6: 8,
  7: 2,
  8: 2,
  9: 4,
  10: 4,
  11: 4,
  12: 4,
  15: 3,
  16: 2,
  17: 4,
  18: 4,
  19: 2,
  20: 2,
};

export interface MemberReference {
  owner: string;
  name: string;
  descriptor: string;
}

export type Constant =
  | { kind: 'String' | 'Integer' | 'Long' | 'Float' | 'Double'; text: string }
  /** `name` is a binary name, or the descriptor of an array. */
  | { kind: 'class'; name: string }
  | { kind: 'handle'; isStatic: boolean; member: MemberReference }
  | { kind: 'method-type'; descriptor: string }
  | { kind: 'other' };

/** Only the offsets of the entries are read at first, since most entries are never needed. */
export class ConstantPool {
  private readonly offsets: number[] = [];
  private readonly texts: (string | undefined)[] = [];
  private readonly bytes: Uint8Array;

  constructor(reader: ByteReader) {
    this.bytes = reader.bytes;
    for (let index = 1, count = reader.u2(); index < count; index++) {
      this.offsets[index] = reader.position;
      const tag = reader.u1();
      const length = tag === UTF8 ? reader.u2() : LENGTHS[tag];
      if (length === undefined) {
        throw new ClassFileError(t('The class file has a constant of the unknown kind {tag}.', { tag }));
      }
      reader.skip(length);
      if (tag === LONG || tag === DOUBLE) index++;
    }
  }

  text(index: number): string {
    const known = this.texts[index];
    if (known !== undefined) return known;
    const reader = this.entry(index, UTF8);
    const length = reader.u2();
    return (this.texts[index] = modifiedUtf8(this.bytes.subarray(reader.position, reader.position + length)));
  }

  /** Whether the file has this ASCII text anywhere. */
  mentions(text: string): boolean {
    return Buffer.from(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length).includes(text, 0, 'latin1');
  }

  /** As `a.Outer$Inner`. */
  className(index: number): string {
    return this.text(this.entry(index, CLASS).u2()).replaceAll('/', '.');
  }

  member(index: number): MemberReference {
    const reader = this.entry(index, FIELD, METHOD, INTERFACE_METHOD);
    return { owner: this.className(reader.u2()), ...this.nameAndType(reader.u2()) };
  }

  dynamicCall(index: number): { bootstrap: number; name: string; descriptor: string } {
    const reader = this.entry(index, DYNAMIC_CALL);
    return { bootstrap: reader.u2(), ...this.nameAndType(reader.u2()) };
  }

  constant(index: number): Constant {
    const reader = this.entry(index);
    switch (this.bytes[reader.position - 1]) {
      case UTF8:
        return { kind: 'String', text: this.text(index) };
      case STRING:
        return { kind: 'String', text: this.text(reader.u2()) };
      case INTEGER:
        return { kind: 'Integer', text: String(reader.s4()) };
      case LONG:
        return { kind: 'Long', text: String(reader.s8()) };
      case FLOAT:
        return { kind: 'Float', text: String(Number(reader.f4().toPrecision(7))) };
      case DOUBLE:
        return { kind: 'Double', text: String(reader.f8()) };
      case CLASS:
        return { kind: 'class', name: this.className(index) };
      case METHOD_TYPE:
        return { kind: 'method-type', descriptor: this.text(reader.u2()) };
      case HANDLE:
        return { kind: 'handle', isStatic: [2, 4, 6].includes(reader.u1()), member: this.member(reader.u2()) };
      default:
        return { kind: 'other' };
    }
  }

  private nameAndType(index: number): { name: string; descriptor: string } {
    const reader = this.entry(index, NAME_AND_TYPE);
    return { name: this.text(reader.u2()), descriptor: this.text(reader.u2()) };
  }

  private entry(index: number, ...tags: number[]): ByteReader {
    const offset = this.offsets[index];
    if (offset === undefined || (tags.length > 0 && !tags.includes(this.bytes[offset]!))) {
      throw new ClassFileError(t('The class file refers to a constant that it does not have.'));
    }
    return new ByteReader(this.bytes, offset + 1);
  }
}

function modifiedUtf8(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.every((byte) => byte < 0x80)) return buffer.toString('latin1');
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const first = bytes[at++]!;
    const following = first < 0x80 ? 0 : first < 0xe0 ? 1 : 2;
    let unit = following === 0 ? first : first & (0x3f >> following);
    for (let count = 0; count < following; count++) unit = (unit << 6) | ((bytes[at++] ?? 0) & 0x3f);
    text += String.fromCharCode(unit);
  }
  return text;
}
