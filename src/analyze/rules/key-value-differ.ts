import { slotLabel } from '../../wording/slot-labels';
import type { DefinitionFacts } from '../facts/facts';
import { keepJdkValuesFix, missingSerializersFix } from '../fixes/missing-serializers';
import { ruleFor, type Report, type Rule, type Workspace } from './rule';
import { certain, decidedAt, isForgotten, isIdle, setUpIdentity } from './slot-facts';

export const keyValueDiffer: Rule = {
  ...ruleFor('key-value-differ'),
  check: (workspace) => workspace.judged.flatMap((facts) => check(facts, workspace)),
};

function check(facts: DefinitionFacts, workspace: Workspace): Report[] {
  const { id, kind, slots } = facts.definition;
  const [key, value] = [certain(slots.key), certain(slots.value)];
  // A forgotten key serializer is the fault that jdk-keys reports.
  if (!key || !value || key.format === value.format || isForgotten(key)) return [];
  const formats = `Keys are ${slotLabel(key)} and values are ${slotLabel(value)}`;
  const common = {
    site: facts.site,
    definition: id,
    related: [decidedAt(key, 'The key serializer is set here.'), decidedAt(value, 'The value serializer is set here.')],
  };
  if (kind !== 'template' || !isForgotten(value)) {
    return [
      {
        ...common,
        severity: 'info',
        message: `${formats}, ${value.origin === 'default' ? "which is this library's usual set-up" : 'as chosen'}.`,
      },
    ];
  }
  const fixes = [missingSerializersFix(facts, workspace), keepJdkValuesFix(facts, workspace)];
  // Nothing can be written through a template whose values are of a wildcard type.
  const isPlaceholder = facts.typeArguments[1]?.name === '?' && workspace.usesOf(facts.source).length === 0;
  if (isPlaceholder || isIdle('value', facts, workspace)) {
    return [
      {
        ...common,
        fixes,
        severity: 'info',
        message: `${formats}. No use in the workspace goes through the value serializer.`,
      },
    ];
  }
  const effect =
    'Values are stored as binary that only Java can read, and writing one that is not Serializable throws.';
  return [
    {
      ...common,
      fixes,
      fault: setUpIdentity(facts),
      message: `${formats}, because no value serializer is set. ${effect}`,
    },
  ];
}
