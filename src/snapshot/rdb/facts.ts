import { decodeKey } from '../../decode/key-name';
import { sentences, t } from '../../language/messages';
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
    file.header.isNewer &&
      t('RDB version {version} is newer than this release knows.', { version: file.header.version }),
    expiredKeys > 0 &&
      t('The TTL of {keys} has run out. A server would drop them, but they are shown.', {
        keys: countOf(expiredKeys, 'key'),
      }),
    expiredKeys > 0 && savedAt === undefined && t('The file has no date, so TTLs are counted from its last change.'),
    hashesWithFieldTtls > 0 &&
      t('Fields have their own TTLs in {hashes}. Expired fields are shown too.', {
        hashes: countOf(hashesWithFieldTtls, 'hash'),
      }),
    functionLibraries > 0 &&
      t('Not shown: {libraries}.', { libraries: countOf(functionLibraries, 'function library') }),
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
  const place = { offset: withCommas(stop.offset), size: withCommas(size), cause: stop.cause };
  return sentences(
    header.isNewer ? t('The file is damaged, or too new.') : t('The file is damaged.'),
    stop.key
      ? t('Reading stopped at byte {offset} of {size}, in the key {key}: {cause}.', { ...place, key: nameOf(stop.key) })
      : t('Reading stopped at byte {offset} of {size}: {cause}.', { ...place }),
    t('The keys before that were read.'),
  );
}

function otherDamage({
  checksum,
  damagedKeys: { count, first },
  commandBytes,
}: Survey): (string | false | undefined)[] {
  return [
    checksum === 'wrong' && t('The file is damaged: its checksum does not match, so any key or value may be wrong.'),
    first &&
      t('Left out: {keys} with a damaged value, such as {key}.', { keys: countOf(count, 'key'), key: nameOf(first) }),
    commandBytes > 0 &&
      t('This is an append-only log, and its last {size} of commands were not read.', { size: byteSize(commandBytes) }),
  ];
}

function nameOf(key: Buffer): string {
  return decodeKey(key.subarray(0, SHOWN_NAME_BYTES)).name;
}
