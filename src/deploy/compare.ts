// Compares two versions of the code by what they keep in Redis.
import { compareLocations, locate, locationKey } from '../analyze/syntax/locations';
import { faultById } from '../faults';
import { EFFECTS } from '../faults/deploy-messages';
import type { Change, Comparison, NotCompared, OutcomeName } from '../model/changes';
import { typeLabel } from '../model/java-types';
import type { SourceLocation } from '../model/source';
import { groupBy } from '../util/lists';
import { acceptingComment } from './acceptance';
import type { Versions } from './changed-lines';
import { judge, type Harm, type Judgement } from './harms';
import { pairsOf, type Pair } from './pairs';
import { quickFixes, type Edited } from './quick-fixes';
import { editSentence, fixOf, messageOf } from './sentences';
import { storesOf } from './stores';

/** Which changes get quick fixes, and how those are tried. */
interface Fixing {
  wants(location: SourceLocation): boolean;
  edited: Edited;
}

export function compareVersions(versions: Versions, fixing?: Fixing): Omit<Comparison, 'against'> {
  const after = storesOf(versions.after);
  if (versions.changedFiles.length === 0) return { changes: [], compared: after.length, notCompared: [] };
  const judged = pairsOf(storesOf(versions.before), after).map((pair) => ({ pair, ...judge(pair, versions) }));
  const changes = judged.flatMap(({ pair, harms, doubts }) =>
    harms.map((harm) => ({
      ...changeOf(harm, doubts, pair, versions),
      fixes: !harm.isCold && fixing?.wants(harm.edit.location) ? quickFixes(harm, pair, versions, fixing.edited) : [],
    })),
  );
  const notCompared = judged.flatMap(
    ({ pair: { before, after: now = before }, doubts, isChanged = false }): NotCompared | [] => {
      const reason = doubts.backward ?? doubts.forward;
      return reason ? { key: before.key, location: locate(now.site), reason, isChanged } : [];
    },
  );
  return {
    changes: withOneColdSession(changes).sort((a, b) => compareLocations(a.location, b.location)),
    compared: judged.filter(({ pair, doubts }) => pair.after && !doubts.backward && !doubts.forward).length,
    notCompared: notCompared.sort((a, b) => Number(b.isChanged) - Number(a.isChanged)),
  };
}

function changeOf(
  harm: Harm,
  doubts: Judgement['doubts'],
  { before, after }: Pair,
  versions: Versions,
): Omit<Change, 'fixes'> {
  const { edit, backward, forward, isCold, type } = harm;
  const {
    id: rule,
    severity,
    fix,
  } = faultById(isCold ? 'cold-cache' : backward ? 'breaks-old-data' : 'breaks-old-code');
  const outcomeOf = (direction: 'backward' | 'forward'): OutcomeName =>
    isCold ? 'misses' : (harm[direction]?.result ?? (doubts[direction] ? 'unknown' : 'fine'));
  const { location } = edit;
  const stored = locate(after!.site);
  return {
    rule,
    severity,
    edit: editSentence(harm.edit),
    key: before.key,
    kind: before.kind,
    pattern: before.pattern,
    type: type && typeLabel(type),
    backward: outcomeOf('backward'),
    forward: outcomeOf('forward'),
    exception: (backward ?? forward)?.exception,
    ttl: before.ttl,
    message: messageOf(harm, before),
    fix: isCold ? fix : fixOf(harm, before, versions),
    location,
    involves: [],
    related: locationKey(stored) === locationKey(location) ? [] : [{ location: stored, message: EFFECTS.storedHere }],
    acceptedBy: acceptingComment(rule, location, versions),
  };
}

/** A new namespace leaves all the attributes of a session behind at once. */
function withOneColdSession(changes: Change[]): Change[] {
  const isColdSession = ({ kind, rule }: Change): boolean => kind === 'session' && rule === 'cold-cache';
  return [...groupBy(changes, (one) => (isColdSession(one) ? one.pattern.join() : one)).values()].map(
    ([first]) => first!,
  );
}
