// Writes the choices for a template's slots as Java, Kotlin or XML.
import { isBefore } from '../../model/serializer-facts';
import type { SourceEdit } from '../../model/source';
import type { DefinitionFacts } from '../facts/facts';
import { setterOf } from '../library/slots';
import type { Anchor } from '../library/templates';
import type { Project } from '../project/project';
import { textAt, type Site } from '../syntax/locations';
import { contextClassLoader } from './class-loader';
import { linesAfter, SERIALIZER_PACKAGE } from './edits';
import { Imports } from './imports';
import { GENERIC_JSON, jsonSerializer } from './json-serializer';
import type { Choice, Choices } from './serializer-choices';
import { propertiesAdded } from './xml-properties';

const STRING = `${SERIALIZER_PACKAGE}.StringRedisSerializer`;
const TO_STRING = `${SERIALIZER_PACKAGE}.GenericToStringSerializer`;
const JDK = `${SERIALIZER_PACKAGE}.JdkSerializationRedisSerializer`;
const FACTORY = `${SERIALIZER_PACKAGE}.RedisSerializer`;

export function serializerEdits(
  choices: Choices,
  { anchor, createdAt }: DefinitionFacts,
  project: Project,
): SourceEdit[] | undefined {
  if (choices.length === 0 || !createdAt) return undefined;
  if (createdAt.unit.language === 'xml') return xmlEdits(choices, createdAt, project);
  return anchor && codeEdits(choices, anchor, project);
}

function codeEdits(choices: Choices, anchor: Anchor, project: Project): SourceEdit[] {
  const { unit } = anchor.statement;
  const { dataRedis } = project.modules.of(unit.file).versions;
  const imports = new Imports(unit, project);
  const isJava = unit.language === 'java';
  const target = targetOf(anchor);
  const expression = (choice: Choice): string => {
    switch (choice) {
      case 'like-values':
        // The getter is nullable from version 4 on.
        return target + (isJava ? 'getValueSerializer()' : `valueSerializer${isBefore(dataRedis, 4) ? '' : '!!'}`);
      case 'string':
        return isBefore(dataRedis, 2, 1) ? imports.created(STRING) : `${imports.name(FACTORY)}.string()`;
      case 'to-string':
        return imports.createdGeneric(TO_STRING, isJava ? 'Object.class' : 'Any::class.java');
      case 'jdk':
        // The loader keeps the serializer working under devtools, as the default one does.
        return imports.created(JDK, contextClassLoader(unit));
      default:
        return jsonSerializer(choice, imports, project);
    }
  };
  const lines = choices.map(([slot, choice]) =>
    isJava
      ? `${target}${setterOf(slot)}(${expression(choice)});`
      : `${target}${slot}Serializer = ${expression(choice)}`,
  );
  return [...linesAfter(anchor.statement, lines), ...imports.edits()];
}

/** What goes before a property's name. In Kotlin, a local of that name would hide the property. */
function targetOf({ receiver, statement }: Anchor): string {
  if (receiver) return `${receiver}.`;
  const { language, text } = statement.unit;
  const mayBeHidden =
    language === 'kotlin' &&
    /\b(?:key|value|hashKey|hashValue)Serializer\s*(?::|->)|\bva[lr] (?:key|value|hashKey|hashValue)Serializer\b/.test(
      text,
    );
  return mayBeHidden || textAt(statement).startsWith('this.') ? 'this.' : '';
}

function xmlEdits(choices: Choices, bean: Site, { modules }: Project): SourceEdit[] | undefined {
  const { dataRedis } = modules.of(bean.unit.file).versions;
  const element = (choice: Choice): string => {
    if (choice === 'to-string') return `<bean class="${TO_STRING}"><constructor-arg value="java.lang.Object"/></bean>`;
    if (choice === 'string' || choice === 'jdk') return `<bean class="${choice === 'jdk' ? JDK : STRING}"/>`;
    const isJackson3 = !!dataRedis && !isBefore(dataRedis, 4);
    return isJackson3 ? `<bean class="${FACTORY}" factory-method="json"/>` : `<bean class="${GENERIC_JSON}"/>`;
  };
  return propertiesAdded(
    bean,
    choices.map(([slot, choice]) => [`${slot}Serializer`, element(choice)]),
  );
}
