import type { Fix } from '../../model/source';
import type { DefinitionFacts } from '../facts/facts';
import { hasLibrary } from '../project/modules';
import type { Workspace } from '../rules/rule';
import { isForgotten } from '../rules/slot-facts';
import { OLD_DATA_NOTE } from './edits';
import { MODULES_NOTE } from './json-serializer';
import { choicesFor } from './serializer-choices';
import { serializerEdits } from './serializer-edits';

const NO_JSON_NOTE =
  'JSON is not offered, since Jackson would fail on something that is stored here, such as a class with no default constructor.';

/** Sets each slot that was left to JDK: strings for keys, and JSON for values unless they are strings. */
export function missingSerializersFix(facts: DefinitionFacts, workspace: Workspace): Fix | undefined {
  const choices = choicesFor(facts, workspace, 'readable');
  const edits = serializerEdits(choices, facts, workspace.project);
  const module = workspace.project.modules.of(facts.site.unit.file);
  const json = choices.map(([, choice]) => choice).filter((choice) => choice.startsWith('json'));
  const lacksJackson = json.length > 0 && module.libraries.length > 0 && !hasLibrary(module, /jackson|json|web/);
  const needs = lacksJackson ? ' The JSON serializer needs Jackson on the class path.' : '';
  const modules = json.includes('json-with-modules') ? ` ${MODULES_NOTE}` : '';
  return edits && { title: 'Set the missing serializers', edits, note: OLD_DATA_NOTE + needs + modules };
}

/** Sets the forgotten keys to strings and the values to JDK on purpose, so that stored values stay readable. */
export function keepJdkValuesFix(facts: DefinitionFacts, workspace: Workspace): Fix | undefined {
  const { key, value } = facts.definition.slots;
  if (!isForgotten(value)) return undefined;
  const setsKeys = isForgotten(key);
  const choices = choicesFor(facts, workspace, 'jdk').filter(([, choice]) => setsKeys || choice === 'jdk');
  const edits = serializerEdits(choices, facts, workspace.project);
  const [title, effect] = setsKeys
    ? [
        'Use String keys and keep JDK values',
        ': rename its JDK-serialized keys and hash fields, and its values stay readable.',
      ]
    : ['Set JDK serialization explicitly for values', ', and stays readable.'];
  const whyNotJson = choicesFor(facts, workspace, 'readable').length === 0 ? ` ${NO_JSON_NOTE}` : '';
  return edits && { title, edits, note: `Data that is already stored keeps its old format${effect}${whyNotJson}` };
}
