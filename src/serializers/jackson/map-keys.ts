// The keys of a map are JSON names, so they are always text, and never have a class hint.
import { t } from '../../language/messages';
import { simpleName } from '../../model/java-types';
import { classOf, scalar, type JavaValue } from '../../model/java-value';
import { STRING } from '../jdk-types';
import { jsonString } from '../json/tree';
import { declaredAs, type Declared } from './declared';
import { readEnum, writeEnum } from './enums';
import type { Mapper } from './mapper';
import { readScalar, writeScalar, type Misfit } from './scalars';
import { lacksTimeModule, readTime } from './times';
import type { Trail } from './trail';

/** An object is written by its `toString()`, for which the name of its class stands here. */
export function keyText(key: JavaValue, mapper: Mapper, trail: Trail): string {
  const name = classOf(key) ?? '?';
  const declared = declaredAs({ name, args: [] }, 'write', mapper);
  if (key.kind === 'scalar' && !mapper.handlerFor(name, 'write-key')) {
    if (declared.kind === 'scalar') return writeScalar(key.text, declared).text;
    return name.startsWith('java.time.')
      ? key.text
      : new Date(Number(key.text)).toISOString().replace('Z', mapper.isJackson3 ? 'Z' : '+00:00');
  }
  const token = key.kind === 'enum' && declared.kind === 'enum' ? writeEnum(key.constant, declared) : undefined;
  if (token && 'text' in token) return token.text;
  if (key.kind !== 'object' || mapper.handlerFor(name, 'write-key')) {
    trail.cannotFollow(t('The text of a key in a map is not known.'));
  }
  return simpleName({ name });
}

/** Whether Jackson knows no way from text to a key of this type. It finds that out before it reads anything. */
export function isUnreadableKey(key: Declared): boolean {
  const { kind, view, type, mapper } = key;
  if (mapper.handlerFor(type.name, 'read-key') || key.opaque) return false;
  if (kind === 'time') return lacksTimeModule(key);
  if (kind !== 'bean') return key.isContainer;
  const takesText = [...view!.constructors, ...view!.factories].some(
    ({ parameters }) => parameters.length === 1 && parameters[0]!.type?.name === STRING,
  );
  return !takesText && !view!.described.isValueClass;
}

/** Undefined if the conversion is not followed. */
export function readKey(text: string, key: Declared): JavaValue | Misfit | undefined {
  const { kind, type, mapper } = key;
  if (mapper.facts.handlers.length > 0 && mapper.handlerFor(type.name, 'read-key')) return undefined;
  if (kind === 'any' || type.name === STRING) return scalar(STRING, text);
  const node = jsonString(text);
  if (kind === 'scalar') return readScalar(node, key);
  return kind === 'enum'
    ? readEnum(node, key)
    : kind === 'time'
      ? readTime(node, declaredAs(type, 'read', mapper))
      : undefined;
}
