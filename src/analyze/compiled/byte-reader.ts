import { t } from '../../language/messages';

/** The bytes are no class file, or one that is damaged. */
export class ClassFileError extends Error {}

/** Big-endian numbers, with a check of every length, since a jar may hold anything. */
export class ByteReader {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    public position = 0,
    readonly end = bytes.length,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  u1(): number {
    return this.view.getUint8(this.skip(1));
  }

  u2(): number {
    return this.view.getUint16(this.skip(2));
  }

  u4(): number {
    return this.view.getUint32(this.skip(4));
  }

  s1(): number {
    return this.view.getInt8(this.skip(1));
  }

  s2(): number {
    return this.view.getInt16(this.skip(2));
  }

  s4(): number {
    return this.view.getInt32(this.skip(4));
  }

  s8(): bigint {
    return this.view.getBigInt64(this.skip(8));
  }

  f4(): number {
    return this.view.getFloat32(this.skip(4));
  }

  f8(): number {
    return this.view.getFloat64(this.skip(8));
  }

  /** Returns where the skipped bytes begin. */
  skip(length: number): number {
    const start = this.position;
    if (length < 0 || start + length > this.end) throw new ClassFileError(t('The class file ends early.'));
    this.position += length;
    return start;
  }

  /** Items that follow their count. */
  list<Item>(read: (index: number) => Item, count = this.u2()): Item[] {
    const items: Item[] = [];
    for (let index = 0; index < count; index++) items.push(read(index));
    return items;
  }
}
