import { SLOT_LABELS } from '../../wording/slot-labels';
import type { DefinitionFacts, UseFacts } from '../facts/facts';
import { missingSerializersFix } from '../fixes/missing-serializers';
import { setterOf } from '../library/slots';
import { locate } from '../syntax/locations';
import { ruleFor, type Report, type Rule, type Workspace } from './rule';
import { certain, isForgotten, isIdle, setUpIdentity } from './slot-facts';

export const defaultSlot: Rule = {
  ...ruleFor('default-slot'),
  check: (workspace) => workspace.judged.flatMap((facts) => check(facts, workspace)),
};

function check(facts: DefinitionFacts, workspace: Workspace): Report[] {
  const { id, kind, slots } = facts.definition;
  // Those faults have their own rules, whose fix sets the hash slots too.
  const isReported =
    certain(slots.key)?.format === 'jdk' ||
    (isForgotten(slots.value) && certain(slots.key) && !isIdle('value', facts, workspace));
  if (kind !== 'template' || isReported) return [];
  const keepsJdkValues = slots.value?.format === 'jdk' && !isForgotten(slots.value);
  const forgotten = (['hashKey', 'hashValue'] as const).filter(
    (name) => isForgotten(slots[name]) && !(name === 'hashValue' && keepsJdkValues),
  );
  if (forgotten.length === 0) return [];

  const uses = workspace.usesOf(facts.source);
  const use = uses.find((one) => forgotten.some((name) => isForgotten(one.slots[name])) && isLive(one, uses));
  const omission =
    facts.site.unit.language === 'xml'
      ? `The bean has no ${forgotten.map((name) => `${name}Serializer`).join(' or ')} property`
      : `Nothing calls ${forgotten.map(setterOf).join(' or ')}`;
  const cause = `${omission}, so ${forgotten.map((name) => `${SLOT_LABELS[name]}s`).join(' and ')} are written with JDK serialization.`;
  const effect = use
    ? 'They are stored as binary, which redis-cli and other services cannot read or look up.'
    : 'No hash or stream operation in the workspace uses them.';
  return [
    {
      site: facts.site,
      definition: id,
      fault: setUpIdentity(facts),
      severity: use ? undefined : 'info',
      message: `${cause} ${effect}`,
      related: [use && { location: locate(use.site), message: `A ${use.structure} operation goes through it here.` }],
      fixes: [missingSerializersFix(facts, workspace)],
    },
  ];
}

/** False for the methods of a wrapper in use. Those that are called appear at their callers. */
function isLive({ site: { unit }, key, forwardsKey }: UseFacts, all: UseFacts[]): boolean {
  return !forwardsKey || key.length !== 1 || !all.some(({ via, site }) => via?.unit === unit && site.unit !== unit);
}
