import { DEFAULT_SLOT } from '../../faults/default-slot';
import { followedBy, say } from '../../faults/fault';
import { t } from '../../language/messages';
import type { DefinitionFacts, UseFacts } from '../facts/facts';
import { missingSerializersFix } from '../fixes/missing-serializers';
import { locate } from '../syntax/locations';
import { isIdle, usesOfUnknownTemplates } from './idle-templates';
import { ruleFor, type Report, type Rule, type Workspace } from './rule';
import { certain, isForgotten, setUpIdentity } from './slot-facts';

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
  const mayBeUsed = usesOfUnknownTemplates(facts, workspace).some((one) => one.slots.hashValue);
  const omission = say(DEFAULT_SLOT, forgotten.length > 1 ? 'both' : forgotten[0]!);
  return [
    {
      site: facts.site,
      definition: id,
      fault: setUpIdentity(facts),
      severity: use ? undefined : 'info',
      ...followedBy(omission, say(DEFAULT_SLOT, use ? 'effect' : mayBeUsed ? 'perhaps' : 'unused')),
      related: [
        use && {
          location: locate(use.site),
          message: t('This {structure} operation uses the template.', { structure: use.structure }),
        },
      ],
      fixes: [missingSerializersFix(facts, workspace)],
    },
  ];
}

/** False for the methods of a wrapper in use. Those that are called appear at their callers. */
function isLive({ site: { unit }, key, forwardsKey }: UseFacts, all: UseFacts[]): boolean {
  return !forwardsKey || key.length !== 1 || !all.some(({ via, site }) => via?.unit === unit && site.unit !== unit);
}
