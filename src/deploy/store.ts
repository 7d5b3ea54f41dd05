import type { Shape } from '../analyze/round-trip/used-values';
import type { Site } from '../analyze/syntax/locations';
import type { StoreKind } from '../model/changes';
import type { Slot, Slots } from '../model/definitions';
import { patternLabel, type KeyPattern } from '../model/uses';

/** A call that writes or reads. */
export interface End {
  site: Site;
  slots: Slots;
  /** The one of the slots that the value goes through. */
  value?: Slot;
  /** What it writes, or expects back. */
  shape?: Shape;
  hashField?: string;
  /** The class of the object that it passes as the key. */
  keyType?: string;
  /** Why the serializer does not tell what is stored. */
  obstacle?: 'handWritten' | 'mapped' | 'noManager';
}

/** A key pattern, cache, session attribute, channel or stream. */
export interface Store {
  /** The same in both versions if the keys are. */
  id: string;
  key: string;
  /** For sentences. If the code shows nothing of the key, it names the method. */
  label?: string;
  pattern: KeyPattern;
  kind: StoreKind;
  redisType: string;
  site: Site;
  /** The methods that use it. They tell which store a new key pattern replaces. */
  callers: ReadonlySet<string>;
  writers: End[];
  readers: End[];
  /** For a cache: how its methods make their keys. */
  keyForms: ReadonlySet<string>;
  /** The longest time to live in milliseconds, if every write has one. */
  ttl?: number;
  /** For what Spring Security keeps in a session: the serializer of its values. */
  securitySlot?: Slot;
}

export function hasWords(pattern: KeyPattern): boolean {
  return /\p{L}/u.test(patternLabel(pattern));
}
