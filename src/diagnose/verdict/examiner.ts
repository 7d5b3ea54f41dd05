import { KeyBatchReader, type StoredKey } from '../../browse/read-keys';
import { decodeKey } from '../../decode/key-name';
import { keySpellings } from '../../decode/key-spellings';
import type { DecodedKey } from '../../model/decoded';
import type { Format } from '../../model/formats';
import { bytesOfEntries, isKnownToExist, type KeyStore, type WholeKey } from '../../model/stored-keys';
import { spellingOf } from '../../serializers/names';
import type { KeyUses } from '../key-uses';
import { entitiesOf } from './entity-keys';
import type { KeyJudge, KeyToJudge } from './judge';
import type { Verdict } from './key-verdict';
import { isSerializedName, respelledName } from './name-findings';

/** What one key holds, and what is wrong with it. */
export interface ExaminedKey extends Verdict, Pick<StoredKey, 'redisType' | 'size' | 'gap' | 'entriesLeft'> {
  bytes: Uint8Array;
  key: DecodedKey;
}

/** A judge, and what reading needs to know of the code that it judges by. */
export interface Judging {
  judge: KeyJudge;
  uses?: KeyUses;
}

/** The way from a key to its verdict: reads it within the limits, looks for its twins, and has it judged. */
export class Examiner {
  private readonly reader: KeyBatchReader;

  constructor(
    private readonly store: KeyStore,
    private readonly judging: Judging,
  ) {
    this.reader = new KeyBatchReader(store);
  }

  /** In parts of a bounded size. Keys that have vanished are left out. */
  async *examine(keys: readonly Uint8Array[]): AsyncGenerator<ExaminedKey[], void> {
    for await (const part of this.reader.read(keys)) yield await this.verdictsOn(part);
  }

  /** For contents that have been read in another way, as a repair's are. */
  examineWhole(keys: readonly WholeKey[]): Promise<ExaminedKey[]> {
    return this.verdictsOn(keys.map((whole) => ({ ...whole, size: bytesOfEntries(whole.entries) })));
  }

  private async verdictsOn(keys: readonly StoredKey[]): Promise<ExaminedKey[]> {
    const names = keys.map(({ key }) => decodeKey(key));
    const verdicts = await this.judging.judge.judgeKeys(await this.withTwins(keys, names));
    return keys.map(({ key: bytes, redisType, size, gap, entriesLeft }, position) => {
      const { values, findings, failingReaders, passingReaders, readability, tooLarge } = verdicts[position]!;
      return {
        bytes,
        key: names[position]!,
        redisType,
        size,
        gap,
        entriesLeft,
        values,
        findings,
        failingReaders,
        passingReaders,
        readability,
        tooLarge,
      };
    });
  }

  private async withTwins(keys: readonly StoredKey[], names: readonly DecodedKey[]): Promise<KeyToJudge[]> {
    const sought: { bytes: Uint8Array; onFound?: () => void; onMissing?: () => void }[] = [];
    const withTwins = keys.map(({ key, redisType, entries, size, gap }, position): KeyToJudge => {
      const name = names[position]!;
      const twins: Format[] = [];
      const toJudge: KeyToJudge = { key, redisType, entries, size, gap, twins, hasRespelledTwin: false };
      const wanted = twinsThatMatter(name, redisType, this.judging.uses);
      for (const { bytes, format } of wanted.length > 0 ? keySpellings(name.name) : []) {
        if (wanted.includes(format)) sought.push({ bytes, onFound: () => twins.push(format) });
      }
      const respelled = respelledName(name);
      if (respelled) sought.push({ bytes: respelled, onFound: () => (toJudge.hasRespelledTwin = true) });
      const entities = redisType === 'set' ? entitiesOf(name, entries, this.judging.uses) : undefined;
      for (const bytes of entities?.keys ?? []) {
        sought.push({ bytes, onMissing: () => (toJudge.outlives = entities!.held) });
      }
      return toJudge;
    });
    const summaries = sought.length > 0 ? await this.store.summarize(sought.map(({ bytes }) => bytes)) : [];
    sought.forEach(({ onFound, onMissing }, at) => {
      if (isKnownToExist(summaries[at])) onFound?.();
      else if (!summaries[at]) onMissing?.();
    });
    return withTwins;
  }
}

/** The plain spelling of a serialized name, and any other that the code looks for. */
function twinsThatMatter(key: DecodedKey, redisType: string, uses: KeyUses | undefined): Format[] {
  const formats: Format[] = isSerializedName(key) ? ['string'] : [];
  for (const { use } of uses?.serializesKeys ? uses.matching(key.name, redisType) : []) {
    const format = spellingOf(use.slots.key, { text: key.name });
    if (format && format !== key.format && !formats.includes(format)) formats.push(format);
  }
  return formats;
}
