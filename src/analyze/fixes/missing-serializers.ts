import type { DefinitionFacts } from '../facts/facts';
import type { PlannedFix, Workspace } from '../rules/rule';
import { isForgotten } from '../rules/slot-facts';
import { OLD_DATA_NOTE } from './edits';
import { withLibraries } from './jackson-libraries';
import { librariesFor } from './json-serializer';
import { choicesFor, slotsOf, usesThrough, type Choices } from './serializer-choices';
import { serializerEdits } from './serializer-edits';

const NO_JACKSON_NOTE =
  'JSON is not offered, since the build shows no Jackson and no version for it. Add jackson-databind to get that fix.';
const NO_JSON_NOTE =
  'JSON is not offered, since Jackson would fail on something that is stored here, such as a class with no default constructor.';

/** Sets each slot that was left to JDK: strings for keys, and JSON for values unless they are strings. */
export function missingSerializersFix(facts: DefinitionFacts, workspace: Workspace): PlannedFix | undefined {
  const { project } = workspace;
  const { unit } = facts.site;
  const choices = choicesFor(facts, workspace, 'readable');
  const fix = fixFor(choices, { title: 'Set the missing serializers', note: OLD_DATA_NOTE }, facts, workspace);
  const json = choices
    .map(([, choice]) => choice)
    .find((choice) => choice === 'json' || choice === 'json-with-modules');
  if (!fix || !json) return fix;
  return withLibraries(fix, librariesFor(json, usesThrough(facts, workspace), unit, project), unit.file, project);
}

/** Sets the forgotten keys to strings and the values to JDK on purpose, so that stored values stay readable. */
export function keepJdkValuesFix(facts: DefinitionFacts, workspace: Workspace): PlannedFix | undefined {
  const { key, value } = facts.definition.slots;
  if (!isForgotten(value)) return undefined;
  const setsKeys = isForgotten(key);
  const choices = choicesFor(facts, workspace, 'jdk').filter(([, choice]) => setsKeys || choice === 'jdk');
  const [title, effect] = setsKeys
    ? [
        'Use String keys and keep JDK values',
        ': rename its JDK-serialized keys and hash fields, and its values stay readable.',
      ]
    : ['Set JDK serialization explicitly for values', ', and stays readable.'];
  const isSafe = choicesFor(facts, workspace, 'readable').length > 0;
  const whyNotJson = !isSafe
    ? ` ${NO_JSON_NOTE}`
    : missingSerializersFix(facts, workspace)
      ? ''
      : ` ${NO_JACKSON_NOTE}`;
  const note = `Data that is already stored keeps its old format${effect}${whyNotJson}`;
  return fixFor(choices, { title, note }, facts, workspace);
}

function fixFor(
  choices: Choices,
  words: Pick<PlannedFix, 'title' | 'note'>,
  facts: DefinitionFacts,
  workspace: Workspace,
): PlannedFix | undefined {
  const edits = serializerEdits(choices, facts, workspace.project);
  const sets = { uses: workspace.usesOf(facts.source), slots: slotsOf(choices, facts, workspace.project) };
  return edits && { ...words, edits, sets };
}
