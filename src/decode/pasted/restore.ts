import { t } from '../../language/messages';
import { damageOf } from '../../rdb/damage';
import { isDumpPayload, readDumpPayload } from '../../rdb/dump';
import { countOf } from '../../wording/quantities';
import { decode } from '../decode';

// Undoes what happened to the bytes between Redis and the text.

export interface Restored {
  bytes: Buffer;
  /** What was undone, as sentences. */
  notes: string[];
}

/** A trial decode runs on the caller's thread. */
const MAX_TRIED_BYTES = 1024 * 1024;

export function isDamaged(bytes: Buffer): boolean {
  return bytes.length <= MAX_TRIED_BYTES && !decode(bytes).complete;
}

/** redis-cli adds a line break to raw output, and Windows may turn each line feed into two bytes. */
export function withLineBreaksRestored(bytes: Buffer): Restored | undefined {
  const isWhole = (candidate: Buffer): boolean => isDumpPayload(candidate) || !isDamaged(candidate);
  if (isWhole(bytes)) return { bytes, notes: [] };
  const text = bytes.toString('latin1');
  const trimmed = [text.replace(/\n$/, ''), text.replace(/\r\n$/, '')];
  const converted = [text, trimmed[1]!].map((one) => one.replaceAll('\r\n', '\n'));
  for (const candidate of new Set([...trimmed, ...converted])) {
    const restored = Buffer.from(candidate, 'latin1');
    if (candidate === text || !isWhole(restored)) continue;
    const note = trimmed.includes(candidate)
      ? t('The line break at its end was left out.')
      : t('Its line breaks had been converted for Windows, and were changed back. A byte 13 may have become 10.');
    return { bytes: restored, notes: [note] };
  }
  return undefined;
}

/** The value inside the output of DUMP. Other bytes stay as they are. */
export function withDumpUnpacked({ bytes, notes }: Restored): Restored {
  if (!isDumpPayload(bytes)) return { bytes, notes };
  let dumped;
  try {
    dumped = readDumpPayload(bytes);
  } catch (error) {
    throw new Error(t('This is the output of DUMP, but {cause}.', { cause: damageOf(error) }), { cause: error });
  }
  if (!dumped?.entries.length) {
    throw new Error(
      t('This is the output of DUMP, for a type that is not read: {type}.', { type: dumped?.redisType ?? bytes[0]! }),
    );
  }
  const { redisType, entries } = dumped;
  if (entries.length > 1) {
    const values = countOf(entries.length, 'value');
    throw new Error(
      t(
        'This is the output of DUMP, for a {redisType} with {values}. Copy one of them, or RESTORE it on a server and open that.',
        { redisType, values },
      ),
    );
  }
  return {
    bytes: Buffer.from(entries[0]!.value),
    notes: [...notes, t('It is the output of DUMP, for a {redisType}.', { redisType })],
  };
}
