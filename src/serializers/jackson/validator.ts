// Whether a mapper lets a class hint name a class.
import type { JavaType } from '../../model/java-types';
import type { TypeRule } from '../../model/serializer-facts';
import { isSubtype } from '../classes';
import { BYTES } from '../jdk-types';
import { mayHaveSecurityMixIn } from '../library-classes';
import { viewOf } from './class-view';
import type { Declared } from './declared';
import type { Mapper } from './mapper';
import { isOnAllowList } from './security';

/** Undefined if that is not known. `id` is the hint's text, and `base` is the place where it stands. */
export function isAllowed(id: string, type: JavaType, base: Declared): boolean | undefined {
  const { mapper, hint } = base;
  const { validator } = mapper.facts;
  if (!validator || !hint?.isDefault) return true;
  if (validator === 'unknown') return undefined;
  if (validator === 'spring-security') {
    const view = viewOf(type, mapper);
    if (view && mayHaveSecurityMixIn(view.described)) return undefined;
    if (view) return view.hasMixIn || view.annotations.length > 0 || (view.unknownParent ? undefined : false);
    if (mapper.facts.mixIns.some(({ target }) => target === type.name)) return true;
    return /^(?:java|org\.hibernate|org\.springframework\.data)\.|\[\]$/.test(type.name)
      ? isOnAllowList(type.name)
      : undefined;
  }
  const verdicts = (effect: TypeRule['effect']): (boolean | undefined)[] =>
    validator
      .filter((rule) => rule.effect === effect)
      .map((rule) =>
        rule.applies === 'base' ? matches(rule, base.type.name, base.type, mapper) : matches(rule, id, type, mapper),
      );
  if (verdicts('deny').includes(true)) return false;
  const allowed = verdicts('allow');
  return allowed.includes(true) || (allowed.includes(undefined) ? undefined : false);
}

function matches(
  { effect, by, name }: TypeRule,
  text: string,
  type: JavaType,
  { classes }: Mapper,
): boolean | undefined {
  const isArray = type.name === '[]' || type.name === BYTES;
  if (by === 'prefix') return text.startsWith(name);
  if (by === 'pattern') return matchesPattern(name, text);
  // Newer versions also look at the class of the elements.
  if (by === 'array') return isArray && (type.name === BYTES || type.args[0]?.primitive ? true : undefined);
  if (effect === 'deny') return type.name === name;
  if (isArray) {
    return name === 'java.lang.Object' || name === 'java.io.Serializable' || (name.endsWith('[]') ? undefined : false);
  }
  return isSubtype(type.name, name, classes);
}

/** A group that repeats could take very long on a hostile hint, so such a pattern is not tried. */
function matchesPattern(pattern: string, text: string): boolean | undefined {
  if (/\)[*+{]|\\[pPQ]/.test(pattern)) return undefined;
  try {
    return new RegExp(`^(?:${pattern})$`).test(text);
  } catch {
    return undefined;
  }
}
