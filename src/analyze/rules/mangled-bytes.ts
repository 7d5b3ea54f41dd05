import { say } from '../../faults/fault';
import { MANGLED_BYTES } from '../../faults/mangled-bytes';
import { formatLabel } from '../../model/formats';
import { patternLabel } from '../../model/uses';
import { isBinary } from '../library/by-hand';
import { anyUse, partnersOf } from './key-families';
import { ruleFor, type Rule } from './rule';
import { certain } from './slot-facts';
import { valueSlotOf } from './stored-values';

const writesBytes = anyUse((use) => {
  const slot = valueSlotOf(use);
  return use.access.endsWith('write') && !!slot && isBinary(slot) && !slot.wrapped && !slot.byHand?.throughText;
});

export const mangledBytes: Rule = {
  ...ruleFor('mangled-bytes'),
  checkUse(use) {
    const slot = certain(valueSlotOf(use));
    if (!slot?.byHand?.throughText || use.access === 'other') return [];
    const isWrite = use.access.endsWith('write');
    if (isWrite && slot.byHand.throughText === 'latin1') return [];
    const statement = say(MANGLED_BYTES, isWrite ? 'writtenAsText' : 'readAsText', {
      format: formatLabel(slot.format),
    });
    const key = patternLabel(use.key);
    return [
      {
        site: use.site,
        definition: use.source,
        ...statement,
        isLatent: !isWrite,
        fault: /\p{L}/u.test(key) ? key : use.site.unit.file,
      },
    ];
  },
  // Latin-1 gives the bytes back if the writer has used it too.
  reconsider: (report, use, workspace) =>
    valueSlotOf(use)?.byHand?.throughText === 'lossy' || writesBytes(partnersOf(use, workspace)) ? report : undefined,
};
