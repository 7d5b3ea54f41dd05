import { typeLabel, withArticle, type JavaType } from '../../model/java-types';
import { elementType, isCollection, isMap, isVague } from '../project/known-types';
import type { Project } from '../project/project';
import type { Rule } from './rule';
import { blamingSerializer, valueSlotOf } from './stored-values';

export const untypedJson: Rule = {
  id: 'untyped-json',
  summary: 'JSON without class hints is read as Object, so an object comes back as a LinkedHashMap.',
  severity: 'warning',
  checkUse(use, project) {
    const slot = valueSlotOf(use);
    const target = slot?.format === 'json' && !slot.alternatives && !slot.wrapped ? slot.json?.target : undefined;
    const lost = use.expected && target && lostClass(use.expected.type, target, project);
    if (!lost) return [];
    const map = slot!.json!.library === 'fastjson' ? 'JSONObject' : 'LinkedHashMap';
    const isElement = lost !== use.expected!.type;
    const failure = isElement
      ? `Using an element as ${withArticle(lost)}`
      : use.structure === 'cache'
        ? 'The call'
        : `Taking it as ${withArticle(lost)}`;
    const message =
      `${slot!.serializer} writes no class hints here and reads into ${typeLabel(target)}, so each ${typeLabel(lost)} comes back as a ${map}. ` +
      `${failure} throws ClassCastException${use.structure === 'cache' ? ' on each cache hit' : ''}.`;
    return [{ site: use.expected!.site, message, isLatent: isElement, ...blamingSerializer(use) }];
  },
};

/** The project's class that the code expects where the reader's type says nothing. */
function lostClass(expected: JavaType, target: JavaType, project: Project): JavaType | undefined {
  // A type variable may be a caller's real class.
  if (target.variable) return undefined;
  const element = elementType(expected);
  if (element && (isVague(target) || isCollection(target) || isMap(target))) {
    return lostClass(element, elementType(target) ?? { name: 'Object', args: [] }, project);
  }
  const owner = isVague(target) ? project.classes.of(expected) : undefined;
  return owner && owner.declaration.kind !== 'enum' ? expected : undefined;
}
