import { decodeKey } from '../../decode/key-name';
import { t } from '../../language/messages';
import type { FileFacts } from '../../model/stored-keys';
import { byteSize, countOf, withCommas } from '../../wording/quantities';
import type { RdbFile } from './rdb-file';
import type { Survey } from './survey';

const SHOWN_NAME_BYTES = 200;

/** What a user must know about a file, in words. */
export function factsOf(file: RdbFile, survey: Survey, database: number): FileFacts {
  const { databases, expiredKeys, hashesWithFieldTtls, functionLibraries, savedAt } = survey;
  const damage = [stopSentence(file, survey), ...otherDamage(survey)].filter(Boolean).join(' ');
  const notes = [
    file.header.isNewer && `RDB version ${file.header.version} is newer than this release knows.`,
    expiredKeys > 0 &&
      `The TTL of ${countOf(expiredKeys, 'key')} has run out. A server would drop them, but they are shown.`,
    expiredKeys > 0 && savedAt === undefined && t('The file has no date, so TTLs are counted from its last change.'),
    hashesWithFieldTtls > 0 &&
      `Fields have their own TTLs in ${countOf(hashesWithFieldTtls, 'hash')}. Expired fields are shown too.`,
    functionLibraries > 0 && `Not shown: ${countOf(functionLibraries, 'function library')}.`,
  ];
  return {
    database,
    databases,
    expiredKeys,
    damage: damage || undefined,
    notes: notes.filter((note) => note !== false),
  };
}

function stopSentence({ size, header }: RdbFile, { stop }: Survey): string | undefined {
  if (!stop) return undefined;
  const place = `byte ${withCommas(stop.offset)} of ${withCommas(size)}${stop.key ? `, in the key ${nameOf(stop.key)}` : ''}`;
  const reason = header.isNewer ? t('The file is damaged, or too new.') : t('The file is damaged.');
  return `${reason} Reading stopped at ${place}: ${stop.cause}. The keys before that were read.`;
}

function otherDamage({
  checksum,
  damagedKeys: { count, first },
  commandBytes,
}: Survey): (string | false | undefined)[] {
  return [
    checksum === 'wrong' && t('The file is damaged: its checksum does not match, so any key or value may be wrong.'),
    first && `Left out: ${countOf(count, 'key')} with a damaged value, such as ${nameOf(first)}.`,
    commandBytes > 0 && `This is an append-only log, and its last ${byteSize(commandBytes)} of commands were not read.`,
  ];
}

function nameOf(key: Buffer): string {
  return decodeKey(key.subarray(0, SHOWN_NAME_BYTES)).name;
}
