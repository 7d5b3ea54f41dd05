import { SLOT_NAMES, type SlotName } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import type { Fix, SourceEdit } from '../../model/source';
import type { DefinitionFacts } from '../facts/facts';
import { setterOf } from '../library/slots';
import type { Anchor } from '../library/templates';
import { reachedTypes } from '../project/class-traits';
import { lacksCreator, plainProperties } from '../project/jackson-traits';
import { isNumber, isType, isVague } from '../project/known-types';
import { hasLibrary, isBefore, type Module } from '../project/modules';
import type { Workspace } from '../rules/rule';
import { certain, isForgotten } from '../rules/slot-facts';
import { storedTypes } from '../rules/stored-values';
import type { Site } from '../syntax/locations';
import {
  contextClassLoader,
  Imports,
  indentationAt,
  insertion,
  lineBreakOf,
  linesAfter,
  OLD_DATA_NOTE,
  replacement,
  SERIALIZER_PACKAGE,
} from './edits';

/** A serializer to set: a class to construct, or the one that another slot has. */
type Choice = 'string' | 'to-string' | 'json' | 'jdk' | 'like-values';
type Choices = [SlotName, Choice][];

const CLASSES = {
  string: 'StringRedisSerializer',
  'to-string': 'GenericToStringSerializer',
  json: 'GenericJackson2JsonRedisSerializer',
  jdk: 'JdkSerializationRedisSerializer',
};

/** Sets each slot that was left to JDK: strings for keys, and JSON for values unless they are strings. */
export function missingSerializersFix(facts: DefinitionFacts, workspace: Workspace): Fix | undefined {
  const choices = missingChoices(facts, workspace, isType(facts.typeArguments[1], 'String') ? 'string' : 'json');
  const module = workspace.project.modules.of(facts.site.unit.file);
  const lacksJackson =
    choices.some(([, choice]) => choice === 'json') &&
    module.libraries.length > 0 &&
    !hasLibrary(module, /jackson|json|web/);
  const note = lacksJackson ? `${OLD_DATA_NOTE} The JSON serializer needs Jackson on the class path.` : OLD_DATA_NOTE;
  return fixOf('Set the missing serializers', note, choices, facts, workspace);
}

/** Sets the forgotten keys to strings and says that JDK values are meant, so that stored values stay readable. */
export function keepJdkValuesFix(facts: DefinitionFacts, workspace: Workspace): Fix | undefined {
  const { key, value } = facts.definition.slots;
  if (!isForgotten(value)) return undefined;
  const choices = missingChoices(facts, workspace, 'jdk');
  if (!isForgotten(key)) {
    const values = choices.filter(([, choice]) => choice === 'jdk');
    return fixOf(
      'Keep JDK values, and say so',
      'Data that is already stored keeps its old format, and stays readable.',
      values,
      facts,
      workspace,
    );
  }
  const note =
    'Data that is already stored keeps its old format: rename its JDK-serialized keys and hash fields, and its values stay readable.';
  return fixOf('Use String keys and keep JDK values', note, choices, facts, workspace);
}

/** Whether a class that the template stores would need more than `RedisSerializer.json()` gives it. */
export function storesAwkwardClasses({ source, site }: DefinitionFacts, workspace: Workspace): boolean {
  const { classes, modules } = workspace.project;
  const { dataRedis } = modules.of(site.unit.file).versions;
  const isJackson2 = !dataRedis || isBefore(dataRedis, 4);
  return workspace
    .usesOf(source)
    .flatMap(storedTypes)
    .flatMap(({ type }) =>
      reachedTypes(type, classes, (owner) => plainProperties(owner, { library: 'jackson2' }, classes)),
    )
    .some(({ type }) => {
      const owner = classes.of(type);
      return isJackson2 && (owner ? lacksCreator(owner, classes) : type.name.startsWith('java.time.'));
    });
}

function missingChoices(facts: DefinitionFacts, workspace: Workspace, forValues: Choice): Choices {
  const { slots } = facts.definition;
  const passed = (slot: SlotName): (JavaType | undefined)[] =>
    workspace
      .usesOf(facts.source)
      .flatMap(({ operands }) => operands.filter((one) => one.slot === slot).map(({ type }) => type));
  const forHashValues = (): Choice => {
    const value = certain(slots.value);
    // XML cannot ask a template for its own value serializer.
    if (facts.site.unit.language === 'xml') return value?.format === 'string' ? 'string' : forValues;
    if (!value || value.alternatives || isForgotten(value)) return forValues;
    if (!value.stringsOnly) return 'like-values';
    return passed('hashValue').every((type) => isType(type, 'String')) ? 'string' : 'json';
  };
  const wanted: Record<SlotName, Choice | undefined> = {
    key: forKeys([facts.typeArguments[0], ...passed('key')]),
    value: forValues,
    hashKey: forKeys(passed('hashKey')),
    hashValue: forHashValues(),
  };
  // A fix that leaves the keys as JDK would not fix the fault.
  if (certain(slots.key)?.format === 'jdk' && !(isForgotten(slots.key) && wanted.key)) return [];
  return SLOT_NAMES.flatMap((name): Choices =>
    isForgotten(slots[name]) && wanted[name] ? [[name, wanted[name]]] : [],
  );
}

/** Nothing is safe for keys that are objects. */
function forKeys(types: (JavaType | undefined)[]): Choice | undefined {
  const others = types.filter((type) => !isVague(type) && !isType(type, 'String'));
  if (others.length === 0) return 'string';
  return others.every((type) => isNumber(type) || isType(type, 'UUID')) ? 'to-string' : undefined;
}

function fixOf(
  title: string,
  note: string | undefined,
  choices: Choices,
  facts: DefinitionFacts,
  { project }: Workspace,
): Fix | undefined {
  const { anchor, createdAt } = facts;
  if (choices.length === 0 || !createdAt) return undefined;
  const { unit } = createdAt;
  const module = project.modules.of(unit.file);
  const imports = new Imports(unit, (name) => !!project.classes.declaringFile(name, unit));
  const edits =
    unit.language === 'xml'
      ? xmlEdits(choices, createdAt, module)
      : anchor && codeEdits(choices, anchor, imports, module);
  return edits && { title, edits, ...(note && { note }) };
}

function codeEdits(
  choices: Choices,
  { statement, receiver }: Anchor,
  imports: Imports,
  { versions }: Module,
): SourceEdit[] {
  const isJava = statement.unit.language === 'java';
  const target = receiver ? `${receiver}.` : '';
  const named = (simple: string): string => imports.name(`${SERIALIZER_PACKAGE}.${simple}`);
  const created = (simple: string, args = ''): string =>
    `${isJava ? 'new ' : ''}${named(simple)}${args && isJava ? '<>' : ''}(${args})`;
  const expression = (choice: Choice): string => {
    if (choice === 'like-values') return target + (isJava ? 'getValueSerializer()' : 'valueSerializer!!');
    if (choice === 'to-string') return created(CLASSES[choice], isJava ? 'Object.class' : 'Any::class.java');
    // The loader keeps the serializer working under devtools, as the default one does.
    if (choice === 'jdk') return `${isJava ? 'new ' : ''}${named(CLASSES.jdk)}(${contextClassLoader(statement.unit)})`;
    return isBefore(versions.dataRedis, 2, 1) ? created(CLASSES[choice]) : `${named('RedisSerializer')}.${choice}()`;
  };
  // Setters in Kotlin too: where a getter is nullable and its setter is not, Kotlin makes the property read-only.
  const lines = choices.map(
    ([slot, choice]) => `${target}${setterOf(slot)}(${expression(choice)})${isJava ? ';' : ''}`,
  );
  return [linesAfter(statement, lines), ...imports.edits()];
}

function xmlEdits(choices: Choices, { unit, span }: Site, { versions }: Module): SourceEdit[] | undefined {
  const tag = /^<(?:"[^"]*"|'[^']*'|[^>])*?(\s*\/)?>/.exec(unit.text.slice(span.start));
  const isJackson3 = !!versions.dataRedis && !isBefore(versions.dataRedis, 4);
  const bean = (choice: Choice): string => {
    const start = `<bean class="${SERIALIZER_PACKAGE}.`;
    if (choice === 'to-string') return `${start}${CLASSES[choice]}"><constructor-arg value="java.lang.Object"/></bean>`;
    if (choice === 'string' || choice === 'jdk') return `${start}${CLASSES[choice]}"/>`;
    return isJackson3 ? `${start}RedisSerializer" factory-method="json"/>` : `${start}${CLASSES.json}"/>`;
  };
  if (!tag) return undefined;
  const outer = lineBreakOf(unit) + indentationAt(unit, span.start);
  const step = outer.includes('\t') ? '\t' : '    ';
  const properties = choices
    .map(([slot, choice]) =>
      [`<property name="${slot}Serializer">`, step + bean(choice), '</property>']
        .map((line) => outer + step + line)
        .join(''),
    )
    .join('');
  const end = span.start + tag[0].length;
  if (tag[1] === undefined) return [insertion(unit, end, properties)];
  return [replacement({ unit, span: { start: end - tag[1].length - 1, end } }, `>${properties}${outer}</bean>`)];
}
