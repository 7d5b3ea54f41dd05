// Follows Jackson as it turns a value into JSON.
import { t } from '../../language/messages';
import { simpleName, type JavaType } from '../../model/java-types';
import type { JavaValue, JavaValueOf } from '../../model/java-value';
import { JSON_NULL, jsonArray, jsonString, MAX_DEPTH, UNSURE, type JsonNode, type JsonObject } from '../json/tree';
import { find, textOf } from './annotations';
import { BeanWriter, isOmitted } from './bean-writer';
import { declaredAs, type Declared } from './declared';
import { writeEnum } from './enums';
import { keyText } from './map-keys';
import type { Mapper } from './mapper';
import { isNatural, writeScalar } from './scalars';
import { lacksTimeModule, writeTime } from './times';
import { BAD_DEFINITION, Trail } from './trail';
import { idOf } from './type-ids';
import * as causes from './write-causes';

function typeOf(value: Exclude<JavaValue, { kind: 'null' | 'unknown' }>): JavaType {
  if (value.kind === 'array') return { name: '[]', args: [value.element] };
  return { name: value.kind === 'optional' ? 'java.util.Optional' : value.type, args: [] };
}

export class Writer {
  readonly trail = new Trail('write');
  readonly leftOut = new Set<string>();
  private readonly beans = new BeanWriter(this);

  constructor(readonly mapper: Mapper) {}

  /** At the top level, the declared type is the value's own class. */
  root(value: JavaValue): JsonNode {
    const type = value.kind === 'null' || value.kind === 'unknown' ? undefined : typeOf(value);
    return this.value(value, declaredAs(type, 'write', this.mapper));
  }

  value(given: JavaValue, declared: Declared): JsonNode {
    if (given.kind === 'null') return JSON_NULL;
    const value = given.kind === 'cycle' ? this.beans.enclosing(given.type) : given;
    if (!value || value.kind === 'unknown') return this.unknownValue(value?.type, declared);
    if (declared.type.name === '?') return this.unsure(t('The type of a property is not written in the source.'));
    if (this.trail.steps.length > MAX_DEPTH / 2) return this.unsure(t('The value is nested too deeply to check.'));
    const type = typeOf(value);
    const actual = value.kind === 'array' && declared.kind === 'array' ? declared : declared.holding(type);
    const opaque = actual.opaque ?? declared.hint?.opaque;
    if (opaque) return this.unsure(opaque);
    if (declared.hint?.isOptional) return this.unsure(t('The mode of default typing is not known.'));
    if (value.kind === 'optional') return this.optional(value, declared, actual);
    if (value.kind === 'object') return this.beans.write(value, declared, actual);
    if (value.kind === 'enum' && actual.format.shape === 'OBJECT') {
      const fields = actual.view?.described.constants.find(({ name }) => name === value.constant)?.fields ?? {};
      return this.beans.write({ kind: 'object', type: value.type, fields }, declared, actual);
    }
    const node = this.plain(value, actual);
    const needsNoHint =
      value.kind === 'scalar' &&
      isNatural(value.type) &&
      !actual.handler &&
      !/NaN|Infinity/.test(value.type === 'java.lang.Double' ? value.text : '');
    return needsNoHint ? node : this.hinted(node, value, declared);
  }

  /** Adds the class hint, if the place asks for one. Only an object can take it as a property. */
  hinted(node: JsonNode, value: Exclude<JavaValue, { kind: 'null' | 'unknown' }>, declared: Declared): JsonNode {
    const { hint } = declared;
    if (!hint) return node;
    const id = idOf(value, typeOf(value), declared);
    if (hint.include === 'WRAPPER_OBJECT') return { kind: 'object', names: [id], values: [node] };
    if (hint.include === 'WRAPPER_ARRAY' || node.kind !== 'object') return jsonArray([jsonString(id), node]);
    if (hint.include === 'PROPERTY') {
      return { kind: 'object', names: [hint.property, ...node.names], values: [jsonString(id), ...node.values] };
    }
    // The class fills this property itself, and a sample's text would name no class.
    return node.names.includes(hint.property) ? this.unsure(t('The class hint is the value of a property.')) : node;
  }

  unsure(reason: string): JsonNode {
    this.trail.cannotFollow(reason);
    return UNSURE;
  }

  entries({ entries }: JavaValueOf<'map'>, declared: Declared, into: JsonObject): JsonObject {
    const { trail, mapper } = this;
    const inclusion =
      textOf(find(declared.annotations, 'JsonInclude'), 'content') ??
      mapper.facts.contentInclusion ??
      mapper.facts.inclusion;
    for (const [key, held] of entries) {
      if (key.kind === 'null') {
        trail.fail(mapper.isJackson3 ? 'DatabindException' : 'JsonMappingException', causes.nullKey({}));
      }
      if (isOmitted(held, inclusion)) continue;
      const name = keyText(key, mapper, trail);
      trail.steps.push(name);
      into.names.push(name);
      into.values.push(this.value(held, declared.content));
      trail.steps.pop();
    }
    return into;
  }

  /** Fails if no value of this class can be written. Before 2.12, Jackson failed only when it read a java.time value. */
  checkModules(actual: Declared): void {
    const { mapper, trail } = this;
    const { kind, type, opaque } = actual;
    if (opaque) return;
    if (kind === 'time' && lacksTimeModule(actual) && !mapper.isBefore(2, 12)) {
      trail.fail(BAD_DEFINITION, causes.noTimeModule({ class: simpleName(type) }), { className: type.name });
    }
    if (kind === 'optional' && !mapper.has('Jdk8Module') && !mapper.isBefore(2, 16)) {
      trail.fail(BAD_DEFINITION, causes.noOptionalModule({}), { className: 'java.util.Optional' });
    }
  }

  private plain(value: JavaValueOf<'scalar' | 'enum' | 'array' | 'collection' | 'map'>, actual: Declared): JsonNode {
    if (value.kind === 'scalar') return this.scalar(value, actual);
    if (actual.kind === 'other' || actual.handler) return this.unsure(notModelled(actual.type));
    if (value.kind === 'enum') return writeEnum(value.constant, actual);
    if (value.kind === 'map') return this.entries(value, actual, { kind: 'object', names: [], values: [] });
    const { content } = actual;
    if (value.kind === 'array' && content.type.primitive && content.type.name === 'java.lang.Character') {
      return jsonString(value.items.map((item) => (item.kind === 'scalar' ? item.text : '')).join(''));
    }
    if (content.hint && actual.type.name.endsWith('EnumSet')) {
      return this.unsure(t('This tool cannot check class hints inside an EnumSet.'));
    }
    return jsonArray(
      value.items.map((item, index) => {
        this.trail.steps.push(index);
        const node = this.value(item, content);
        this.trail.steps.pop();
        return node;
      }),
    );
  }

  private scalar({ type, text }: JavaValueOf<'scalar'>, actual: Declared): JsonNode {
    if (actual.handler?.by === 'ToStringSerializer') {
      return /Date$|Timestamp$|\]$/.test(type) && !type.includes('time.')
        ? this.unsure(notModelled(actual.type))
        : jsonString(text);
    }
    if (actual.kind === 'scalar') return writeScalar(text, actual);
    if (actual.kind !== 'time') return this.unsure(notModelled(actual.type));
    this.checkModules(actual);
    if (lacksTimeModule(actual)) return { kind: 'object', names: [], values: [] };
    const node = writeTime(text, actual);
    if (node?.kind !== 'misfit') {
      return (
        node ?? this.unsure(t('This tool cannot check the format of this {name}.', { name: simpleName(actual.type) }))
      );
    }
    return this.trail.fail(node.exception, causes.patternAsksTooMuch({ class: simpleName(actual.type) }), {
      className: type,
    });
  }

  private unknownValue(type: string | undefined, declared: Declared): JsonNode {
    const actual = type && !type.endsWith('[]') ? declared.holding({ name: type, args: [] }) : undefined;
    if (actual) this.checkModules(actual);
    return this.unsure(
      actual?.kind === 'other'
        ? notModelled(actual.type)
        : t('The code does not show the type of a part of the value.'),
    );
  }

  private optional(optional: JavaValueOf<'optional'>, declared: Declared, actual: Declared): JsonNode {
    const { value } = optional;
    if (this.mapper.has('Jdk8Module')) {
      return this.value(value, declared.hint && declared.kind !== 'optional' ? declared : actual.content);
    }
    this.checkModules(actual);
    const flag = (isSet: boolean): JsonNode => ({ kind: 'boolean', text: String(isSet) });
    const values = [flag(value.kind === 'null'), flag(value.kind !== 'null')];
    return this.hinted({ kind: 'object', names: ['empty', 'present'], values }, optional, declared);
  }
}

export function notModelled(type: JavaType): string {
  return t('It is not known how Jackson writes and reads {name}.', { name: simpleName(type) });
}
