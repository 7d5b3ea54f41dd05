import { WITHHELD } from '../../faults/round-trip-messages';
import { sentences, t } from '../../language/messages';
import type { DefinitionFacts } from '../facts/facts';
import { distinctValues, valuesOf } from '../round-trip/used-values';
import type { Workspace } from '../rules/rule';
import { isForgotten } from '../rules/slot-facts';
import { OLD_DATA_NOTE } from './edits';
import { obstacleTo, withheld } from './harm';
import { withLibraries } from './jackson-libraries';
import { isObstacle, librariesFor, notesOn } from './json-serializer';
import type { PlannedFix, Withheld } from './planned-fix';
import { choicesFor, plainSlot, slotsOf, usesThrough, type Choices } from './serializer-choices';
import { serializerEdits } from './serializer-edits';

/** Sets each slot that was left to JDK: strings for keys, and JSON for values unless they are strings. */
export function missingSerializersFix(facts: DefinitionFacts, workspace: Workspace): PlannedFix | Withheld | undefined {
  const choices = choicesFor(facts, workspace, 'readable');
  if (isObstacle(choices)) return withheld(t('Store values as JSON'), choices);
  const json = choices.flatMap(([, choice]) => (typeof choice === 'object' ? choice : []));
  const note = sentences(OLD_DATA_NOTE, ...notesOn(json));
  const fix = fixFor(choices, { title: t('Set the missing serializers'), note }, facts, workspace);
  if (!fix || json.length === 0) return fix;
  return (
    withLibraries(fix, librariesFor(json), facts.site.unit.file, workspace.project) ?? { withheld: WITHHELD.noJackson }
  );
}

/** Sets the forgotten keys to strings and the values to JDK on purpose, so that stored values stay readable. */
export function keepJdkValuesFix(facts: DefinitionFacts, workspace: Workspace): PlannedFix | Withheld | undefined {
  const { key, value } = facts.definition.slots;
  const choices = isForgotten(value) && choicesFor(facts, workspace, 'jdk');
  if (!choices || isObstacle(choices)) return undefined;
  if (isForgotten(key)) {
    const note = t(
      'Data that is already stored keeps its old format. Rename its JDK-serialized keys and hash fields. Its values stay readable.',
    );
    return fixFor(choices, { title: t('Use String keys and keep JDK values'), note }, facts, workspace);
  }
  const title = t('Set JDK serialization explicitly for values');
  const values = usesThrough(facts, workspace)
    .flatMap(valuesOf)
    .filter(({ slot }) => slot === 'value');
  const obstacle = obstacleTo(distinctValues(values), plainSlot('jdk'), workspace.project);
  if (obstacle?.mishap) return withheld(title, obstacle);
  const note = t('Data that is already stored keeps its old format, and stays readable.');
  return fixFor(
    choices.filter(([, choice]) => choice === 'jdk'),
    { title, note },
    facts,
    workspace,
  );
}

function fixFor(
  choices: Choices,
  words: Pick<PlannedFix, 'title' | 'note'>,
  facts: DefinitionFacts,
  workspace: Workspace,
): PlannedFix | undefined {
  const edits = serializerEdits(choices, facts, workspace.project);
  const sets = { uses: usesThrough(facts, workspace), slots: slotsOf(choices, facts, workspace.project) };
  return edits && { ...words, edits, sets };
}
