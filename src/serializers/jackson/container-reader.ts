// How arrays, collections and maps are read.
import { t } from '../../language/messages';
import { simpleName } from '../../model/java-types';
import { scalar, UNKNOWN_VALUE, type JavaValue } from '../../model/java-value';
import { jsonArray, type JsonNode, type JsonObject } from '../json/tree';
import { containerFor } from './containers';
import { modeOf } from './creators';
import type { Declared } from './declared';
import { readKey } from './map-keys';
import * as causes from './read-causes';
import { readPlanOf } from './read-plan';
import type { Reader } from './reader';
import { MISMATCH } from './scalars';
import { BAD_DEFINITION } from './trail';

function classToMake(reader: Reader, declared: Declared): string {
  const { name } = declared.type;
  reader.checkDefinition(declared);
  if (declared.view) {
    const { withoutArguments, byProperties, delegating } = readPlanOf(declared.view, reader.mapper).creators;
    if (!withoutArguments || byProperties || delegating.some(modeOf)) {
      reader.trail.cannotFollow(t('The constructors of {name} are not analyzed.', { name: simpleName({ name }) }));
    }
    return name;
  }
  const made = containerFor(name, reader.mapper);
  return (
    made?.type ??
    reader.trail.fail(BAD_DEFINITION, causes.unmadeContainer({ class: name.replace(/.*\./, '') }), { className: name })
  );
}

export function readItems(reader: Reader, given: JsonNode, declared: Declared): JavaValue {
  const { trail, around } = reader;
  const { content } = declared;
  if (given.kind === 'string' && content.type.primitive && content.type.name === 'java.lang.Character') {
    return {
      kind: 'array',
      element: content.type,
      items: given.text.split('').map((text) => scalar(content.type.name, text)),
    };
  }
  if (given.kind !== 'array' && !reader.mapper.isOn('ACCEPT_SINGLE_VALUE_AS_ARRAY')) {
    return declared.format.shape === undefined && declared.annotations.some(({ values }) => values.with)
      ? reader.skip(given, t('The features of @JsonFormat are not analyzed.'))
      : reader.misfit(MISMATCH, given, declared);
  }
  const node = given.kind === 'array' ? given : jsonArray([given]);
  const type = declared.kind === 'collection' ? classToMake(reader, declared) : undefined;
  const items: JavaValue[] = [];
  if (node.values.length === 2 && !declared.hint) reader.around = { node, declared };
  for (const item of node.values) {
    trail.steps.push(items.length);
    items.push(reader.value(item, content));
    trail.steps.pop();
  }
  reader.around = around;
  return type ? { kind: 'collection', type, items } : { kind: 'array', element: content.type, items };
}

export function readEntries(
  reader: Reader,
  { names, values }: JsonObject,
  declared: Declared,
  skipped: number,
): JavaValue {
  const { trail } = reader;
  const type = classToMake(reader, declared);
  const entries: [JavaValue, JavaValue][] = [];
  for (let index = 0; index < names.length; index++) {
    if (index === skipped) continue;
    reader.checkToken(values[index]!);
    trail.steps.push(names[index]!);
    entries.push([keyOf(reader, names[index]!, declared.key), reader.value(values[index]!, declared.content)]);
    trail.steps.pop();
  }
  return { kind: 'map', type, entries };
}

function keyOf(reader: Reader, text: string, declared: Declared): JavaValue {
  const { trail, origin } = reader;
  const key = readKey(text, declared);
  if (key && key.kind !== 'misfit') return key;
  const { type, kind } = declared;
  // The writer puts the name of its class for a key whose text it does not know.
  if (!key || (origin && text === simpleName(type))) {
    trail.cannotFollow(t('This tool cannot check how a map key is read as {name}.', { name: simpleName(type) }));
    return UNKNOWN_VALUE;
  }
  const cause =
    kind === 'enum' ? causes.unknownConstant({ class: simpleName(type) }) : causes.badKey({ type: simpleName(type) });
  return trail.fail(kind === 'time' ? undefined : 'InvalidFormatException', cause, {
    className: type.name,
    member: kind === 'enum' ? text : undefined,
  });
}
