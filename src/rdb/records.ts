import { t } from '../language/messages';
import { RdbDamage } from './damage';
import { LAYOUTS, MODULE_TYPE, STRING_TYPE, type Dialect, type Layout } from './layouts';
import { readModuleType, skipModuleItem, skipModuleItems } from './modules';
import type { RdbReader } from './reader';

const OPCODE = {
  /** Only Redis Enterprise writes it. */
  flashAge: 107,
  /** In Valkey, the slots that are being imported. */
  keyMetadata: 243,
  slotSizes: 244,
  functions: 245,
  moduleData: 247,
  idleTime: 248,
  frequency: 249,
  property: 250,
  databaseSizes: 251,
  expiryInMilliseconds: 252,
  expiryInSeconds: 253,
  database: 254,
  end: 255,
};

/** A key, and where its value is. */
export interface KeyRecord {
  database: number;
  name: Buffer;
  type: number;
  redisType: string;
  /** Milliseconds since 1970, or Infinity. */
  expiresAt: number;
  valueOffset: number;
  /** A server drops a collection that has no entry. */
  isEmpty: boolean;
}

/** Goes through the records of a file in short steps, and reads no value. */
export class RecordWalk {
  isAtEnd = false;
  /** Milliseconds since 1970. Files before Redis 3.2 do not say. */
  savedAt?: number;
  functionLibraries = 0;
  /** The key whose value is being skipped. */
  current?: KeyRecord;
  /** Where the present record began. */
  recordOffset = 0;
  private database = 0;
  private expiresAt = Infinity;
  private layout?: Layout;
  private partsLeft = 0;

  constructor(
    private readonly reader: RdbReader,
    private readonly dialect: Dialect,
  ) {}

  /** Goes past one record, or one part of a value. Gives a key once its whole value has been passed. */
  step(): KeyRecord | undefined {
    const { reader, current, layout } = this;
    if (!current) return void this.beginRecord();
    if (current.type === STRING_TYPE) reader.skipString();
    else if (!layout) {
      if (skipModuleItem(reader)) return undefined;
    } else if (this.partsLeft-- > 0) return void layout.skipPart(reader);
    else layout.skipEnd?.(reader);
    this.current = undefined;
    return current;
  }

  private beginRecord(): void {
    const { reader } = this;
    this.recordOffset = reader.position;
    const type = reader.byte();
    const layout = (this.layout = LAYOUTS[this.dialect][type]);
    if (!layout && type !== STRING_TYPE && type !== MODULE_TYPE) return this.readOpcode(type);
    const { database, expiresAt } = this;
    const [name, redisType] = [reader.string(), layout?.redisType ?? 'string'];
    const key = { database, name, type, redisType, expiresAt, valueOffset: reader.position, isEmpty: false };
    this.current = key;
    this.expiresAt = Infinity;
    if (type === MODULE_TYPE) key.redisType = readModuleType(reader);
    if (!layout) return;
    this.partsLeft = layout.readHead(reader).parts;
    key.isEmpty = this.partsLeft === 0 && redisType !== 'stream';
  }

  private readOpcode(opcode: number): void {
    const { reader } = this;
    switch (opcode) {
      case OPCODE.end:
        this.isAtEnd = true;
        return;
      case OPCODE.database:
        this.database = reader.length();
        return;
      case OPCODE.expiryInSeconds:
        this.expiresAt = 1000 * reader.bytes(4).readInt32LE();
        return;
      case OPCODE.expiryInMilliseconds:
        this.expiresAt = reader.time();
        return;
      case OPCODE.property:
        return this.readProperty();
      case OPCODE.functions:
        reader.skipString();
        this.functionLibraries++;
        return;
      case OPCODE.frequency:
        return reader.skip(1);
      case OPCODE.idleTime:
      case OPCODE.flashAge:
        return reader.skipLengths(1);
      case OPCODE.databaseSizes:
        return reader.skipLengths(2);
      case OPCODE.slotSizes:
        return reader.skipLengths(3);
      case OPCODE.moduleData:
        reader.length();
        return skipModuleItems(reader);
      case OPCODE.keyMetadata:
        return this.dialect === 'valkey' ? skipSlotImport(reader) : skipKeyMetadata(reader);
      default:
        throw new RdbDamage(t('a record has the unknown type {opcode}', { opcode }));
    }
  }

  private readProperty(): void {
    const [name, value] = [String(this.reader.string(16)), String(this.reader.string(16))];
    if (name === 'ctime' && /^\d{1,11}$/.test(value)) this.savedAt = 1000 * Number(value);
  }
}

function skipSlotImport(reader: RdbReader): void {
  reader.skipString();
  reader.repeat(() => reader.skipLengths(2));
}

/** For each module that has attached something to the next key: four bytes that name it, and its data. */
function skipKeyMetadata(reader: RdbReader): void {
  reader.repeat(() => [reader.skip(4), skipModuleItems(reader)]);
}
