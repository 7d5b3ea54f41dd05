// The serializers, deserializers, mix-ins and subtypes that a module or a builder is given for single classes.
import { erasedName, simpleName, type JavaType } from '../../../model/java-types';
import type { TypeHandler } from '../../../model/serializer-facts';
import type { Call } from '../../evaluate/model';
import type { Scope } from '../../evaluate/scope';
import { flattened, literalOf, typeOf, type Value } from '../../evaluate/values';
import type { ProjectClass } from '../../project/classes';
import { isType, isVague } from '../../project/known-types';
import { classNameOf, ingredientsOf, makerOf } from '../arguments';
import { adding, inOrder, unreadCall, type Change } from './mapper-state';

type Direction = TypeHandler['direction'];

const DIRECTIONS: Readonly<Record<string, Direction>> = {
  addSerializer: 'write',
  serializerByType: 'write',
  serializersByType: 'write',
  serializers: 'write',
  addDeserializer: 'read',
  deserializerByType: 'read',
  deserializersByType: 'read',
  deserializers: 'read',
  addKeySerializer: 'write-key',
  addKeyDeserializer: 'read-key',
};

/** The constants of Hutool's DatePattern, without `_PATTERN` or `_FORMATTER`. */
const HUTOOL_PATTERNS: Readonly<Record<string, string>> = {
  NORM_DATETIME: 'yyyy-MM-dd HH:mm:ss',
  NORM_DATETIME_MS: 'yyyy-MM-dd HH:mm:ss.SSS',
  NORM_DATE: 'yyyy-MM-dd',
  NORM_TIME: 'HH:mm:ss',
};

/** The pattern in a text, a DateTimeFormatter or a SimpleDateFormat. Null if it is not a constant. */
export function patternIn(format: Value | undefined): string | null {
  if (format?.kind === 'symbol') {
    if (isType(format.owner, 'DateTimeFormatter')) return format.name;
    const name = format.name.replace(/_(?:PATTERN|FORMATTER)$/, '');
    return (isType(format.owner, 'DatePattern') ? HUTOOL_PATTERNS[name] : undefined) ?? null;
  }
  if (isType(typeOf(format), 'DateTimeFormatter', 'SimpleDateFormat')) return patternIn(ingredientsOf(format)?.[0]);
  return literalOf(format) ?? null;
}

/** What a serializer or deserializer of the project's declares that it handles. */
export function declaredHandler(owner: ProjectClass, { machine }: Scope): TypeHandler | undefined {
  const parent = machine.project.classes
    .supertypesOf(owner)
    .find((type) => !type.file && /[sS]erializer$/.test(type.name) && !isVague(type.args[0]));
  if (!parent) return undefined;
  const direction = parent.name.endsWith('Deserializer') ? 'read' : 'write';
  return { type: erasedName(parent.args[0]!), direction, by: simpleName(owner), own: true };
}

function handledClass(handler: Value, scope: Scope): string | undefined {
  const owner = handler.kind === 'object' ? handler.instance.class : scope.machine.project.classes.of(typeOf(handler));
  if (owner) return declaredHandler(owner, scope)?.type;
  const time = /^(Local(?:Date|Time|DateTime)|ZonedDateTime|YearMonth)(?:S|Des)erializer$/.exec(makerOf(handler) ?? '');
  return time ? `java.time.${time[1]}` : undefined;
}

function isJacksons(type: JavaType | undefined): boolean {
  return !!type && !type.file && /^(?:com\.fasterxml\.|tools\.jackson\.|[A-Z])/.test(type.name);
}

function handlerOf(type: string, direction: Direction, handler: Value): TypeHandler {
  const ingredients = ingredientsOf(handler);
  const isShared = handler.kind === 'symbol';
  const isLibrarys = (isShared || !!ingredients) && isJacksons(isShared ? handler.owner : typeOf(handler));
  const by = makerOf(handler);
  return {
    type,
    direction,
    ...(by && { by }),
    ...(!isLibrarys && { own: true }),
    ...(isLibrarys && ingredients?.[0] && { pattern: patternIn(ingredients[0]) }),
  };
}

/** The two arguments of a call, or the entries of the map that it is given. */
function pairsIn(args: Value[]): (Value | undefined)[][] {
  const [map] = args;
  return map?.kind === 'list' && map.keys ? map.keys.map((key, index) => [key, map.items[index]]) : [args];
}

function subtypeIn(value: Value, method: string): Change {
  const [named = value, given] = ingredientsOf(value) ?? [];
  const [type, name] = [classNameOf(named), literalOf(given)];
  return type && (name || !given) ? adding('subtypes', { type, ...(name && { name }) }) : unreadCall(method);
}

/** Undefined for a call of another kind. */
export function changeForClasses({ name, args, scope }: Call): Change | undefined {
  if (name === 'registerSubtypes') return inOrder(flattened(args).map((value) => subtypeIn(value, name)));
  if (/^(?:addMixIn(?:Annotations)?|mixIns?|setMixIn(?:s|Annotations?)?)$/.test(name)) {
    const changes = pairsIn(args).map((pair) => {
      const [target, source] = pair.map(classNameOf);
      return target && source ? adding('mixIns', { target, source }) : unreadCall(name);
    });
    return inOrder(changes);
  }
  if (!Object.hasOwn(DIRECTIONS, name)) return undefined;
  const namesClass = name.endsWith('ByType') || (name.startsWith('add') && args.length === 2);
  const pairs = namesClass ? pairsIn(args) : flattened(args).map((handler) => [undefined, handler]);
  const changes = pairs.map(([target, handler]) => {
    const type = handler && (target ? classNameOf(target) : handledClass(handler, scope));
    return type ? adding('handlers', handlerOf(type, DIRECTIONS[name]!, handler)) : unreadCall(name);
  });
  return inOrder(changes);
}
