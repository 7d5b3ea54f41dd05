import type { Slot, Slots } from '../../model/definitions';
import type { Fix, SourceLocation } from '../../model/source';
import type { UseFacts } from '../facts/facts';

/** A fix that is offered only if the stored values come back whole after it. */
export interface PlannedFix extends Fix {
  /** The serializers that it gives to these uses. */
  sets?: {
    uses: UseFacts[];
    slots: Slots;
    /** The bean that they then go through, if it is another. */
    source?: string;
  };
  /** What it does to each serializer whose mapper is created at this place. */
  amends?: { createdAt: SourceLocation; change: (slot: Slot) => Slot };
  /** True if it changes serializers, and only the edited code shows which. */
  changesSerializers?: boolean;
}

/** Stands in for a fix that would do harm. The finding says why. */
export interface Withheld {
  /** Whole sentences. */
  withheld: string;
}

export function isWithheld(fix: Fix | Withheld): fix is Withheld {
  return 'withheld' in fix;
}
