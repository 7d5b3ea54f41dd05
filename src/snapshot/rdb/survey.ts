import { damageOf } from '../../rdb/damage';
import { HEADER_BYTES } from '../../rdb/header';
import { LAYOUTS, STRING_TYPE } from '../../rdb/layouts';
import { RdbReader } from '../../rdb/reader';
import { RecordWalk, type KeyRecord } from '../../rdb/records';
import { KeyTable } from './key-table';
import type { RdbFile } from './rdb-file';
import { Turns } from './turns';

/** What one pass over a file finds. All but `databases` and `functionLibraries` is of the chosen database. */
export interface Survey {
  keys: KeyTable;
  /** The number of keys in each database that has any. */
  databases: Map<number, number>;
  savedAt?: number;
  /** A server that loaded the file now would drop these. */
  expiredKeys: number;
  hashesWithFieldTtls: number;
  functionLibraries: number;
  checksum: 'right' | 'wrong' | 'none';
  /** Where and why the pass ended before the file did. */
  stop?: { offset: number; cause: string; key?: Buffer };
  /** Left out, as their values cannot be read. */
  damagedKeys: { count: number; first?: Buffer };
  /** The file is the first part of an append-only log, and this many bytes of commands follow. */
  commandBytes: number;
}

export async function surveyOf(file: RdbFile, database: number, signal?: AbortSignal): Promise<Survey> {
  const survey: Survey = {
    ...{ keys: new KeyTable(), databases: new Map<number, number>(), checksum: 'none', damagedKeys: { count: 0 } },
    ...{ expiredKeys: 0, hashesWithFieldTtls: 0, functionLibraries: 0, commandBytes: 0 },
  };
  const { dialect, hasChecksum } = file.header;
  const reader = new RdbReader(file).seek(HEADER_BYTES);
  const walk = new RecordWalk(reader, dialect);
  const turns = new Turns(reader, signal);
  const now = Date.now();
  const add = (key: KeyRecord): void => {
    survey.databases.set(key.database, (survey.databases.get(key.database) ?? 0) + 1);
    if (key.database !== database) return;
    survey.keys.add(key);
    if (key.expiresAt <= now) survey.expiredKeys++;
    if (LAYOUTS[dialect][key.type]?.hasFieldTtls) survey.hashesWithFieldTtls++;
  };
  // The checksum follows close behind the walk, so that the disk is read once.
  const catchUp = async (): Promise<void> => {
    do await turns.giveWay();
    while (hasChecksum && file.sumTowards(reader.position));
  };

  try {
    while (!walk.isAtEnd) {
      const key = walk.step();
      if (key && !key.isEmpty) add(key);
      if (turns.isDue) await catchUp();
    }
    await catchUp();
    const stored = hasChecksum ? reader.bytes(8) : undefined;
    // With `rdbchecksum no`, a server writes zeros.
    if (stored?.some(Boolean)) survey.checksum = file.hasChecksum(stored) ? 'right' : 'wrong';
    const rest = file.size - reader.position;
    if (rest > 0 && /^[*#]/.test(String(reader.bytes(1)))) survey.commandBytes = rest;
  } catch (error) {
    survey.stop = { offset: walk.recordOffset, cause: damageOf(error), key: walk.current?.name };
  }
  if (survey.checksum !== 'right') await removeDamagedKeys(file, survey, signal);
  return { ...survey, savedAt: walk.savedAt, functionLibraries: walk.functionLibraries };
}

/** With no checksum to vouch for the values, each is read once, so that no later read fails halfway. */
async function removeDamagedKeys(file: RdbFile, { keys, damagedKeys }: Survey, signal?: AbortSignal): Promise<void> {
  const reader = new RdbReader(file);
  const turns = new Turns(reader, signal);
  for (let id = 1; id <= keys.lastId; id++) {
    const { type, valueOffset } = keys.placeOf(id)!;
    const layout = LAYOUTS[file.header.dialect][type];
    reader.seek(valueOffset);
    try {
      if (type === STRING_TYPE) reader.checkString();
      const head = layout?.readHead(reader);
      for (let left = head?.parts ?? 0; left > 0; left--) {
        layout!.readPart(reader, head!);
        if (turns.isDue) await turns.giveWay();
      }
    } catch (error) {
      damageOf(error);
      keys.remove(id);
      damagedKeys.count++;
      damagedKeys.first ??= keys.nameOf(id);
    }
    if (turns.isDue) await turns.giveWay();
  }
}
