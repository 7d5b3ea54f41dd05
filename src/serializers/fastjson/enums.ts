import { findAnnotation, type ClassDescription } from '../../model/class-description';
import { isNumberClass, STRING } from '../jdk-types';
import { hasNotes, propertyNotes } from './annotations';
import type { Settings } from './settings';
import type { Literal } from './syntax';

/** What is stored for each constant: its name, or in fastjson 2 what an annotation chooses. Undefined if that is not known. */
export function constantTextsOf(
  { fields, methods, constants }: ClassDescription,
  { isV1, writes, traits }: Settings,
): Map<string, Literal> | undefined {
  if (writes.has('WriteEnumUsingToString') && methods.some(({ name }) => name === 'toString')) return undefined;
  const followsNotes = !isV1 && traits.has('writesEnumNames');
  if (!followsNotes && constants.some((constant) => hasNotes(constant, isV1))) return undefined;
  const [chosen, ...others] = [...fields, ...methods].filter((member) => hasNotes(member, isV1));
  if (others.length > 0 || (chosen && (!followsNotes || !findAnnotation(chosen, 'JsonValue')))) return undefined;
  const field = chosen && ('parameters' in chosen ? chosen.returnsField : chosen.name);
  const texts = new Map<string, Literal>();
  for (const constant of constants) {
    const { name = constant.name, unfollowed } = propertyNotes([constant], isV1);
    const value = chosen ? constant.fields[field ?? ''] : ({ kind: 'scalar', type: STRING, text: name } as const);
    if (unfollowed || value?.kind !== 'scalar' || (value.type !== STRING && !isNumberClass(value.type))) {
      return undefined;
    }
    texts.set(constant.name, value);
  }
  return texts;
}
