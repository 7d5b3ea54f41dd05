import { say } from '../../faults/fault';
import { KEY_VALUE_DIFFER } from '../../faults/key-value-differ';
import { t } from '../../language/messages';
import { slotLabel } from '../../wording/slot-labels';
import type { DefinitionFacts } from '../facts/facts';
import { keepJdkValuesFix, missingSerializersFix } from '../fixes/missing-serializers';
import { isIdle } from './idle-templates';
import { ruleFor, type Report, type Rule, type Workspace } from './rule';
import { certain, decidedAt, isForgotten, setUpIdentity } from './slot-facts';

export const keyValueDiffer: Rule = {
  ...ruleFor('key-value-differ'),
  check: (workspace) => workspace.judged.flatMap((facts) => check(facts, workspace)),
};

function check(facts: DefinitionFacts, workspace: Workspace): Report[] {
  const { id, kind, slots } = facts.definition;
  const [key, value] = [certain(slots.key), certain(slots.value)];
  // A forgotten key serializer is the fault that jdk-keys reports.
  if (!key || !value || key.format === value.format || isForgotten(key)) return [];
  const formats = { key: slotLabel(key), value: slotLabel(value) };
  const common = {
    site: facts.site,
    definition: id,
    related: [
      decidedAt(key, t('The key serializer is set here.')),
      decidedAt(value, t('The value serializer is set here.')),
    ],
  };
  if (kind !== 'template' || !isForgotten(value)) {
    return [
      {
        ...common,
        severity: 'info',
        ...say(KEY_VALUE_DIFFER, value.origin === 'default' ? 'usual' : 'chosen', formats),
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
        ...say(KEY_VALUE_DIFFER, 'unused', formats),
      },
    ];
  }
  return [
    {
      ...common,
      fixes,
      fault: setUpIdentity(facts),
      ...say(KEY_VALUE_DIFFER, 'forgotten', formats),
    },
  ];
}
