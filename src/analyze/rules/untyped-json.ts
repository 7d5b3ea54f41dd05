import type { JsonSettings } from '../../model/definitions';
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
    const loss = use.expected && target && lossOf(use.expected.type, target, slot!.json!, project);
    if (!loss) return [];
    const { lost, standIn } = loss;
    const isElement = lost !== use.expected!.type;
    const failure = isElement
      ? `Using an element as ${withArticle(lost)}`
      : use.structure === 'cache'
        ? 'The call'
        : `Taking it as ${withArticle(lost)}`;
    const message =
      `${slot!.serializer} writes no class hints here and reads into ${typeLabel(target)}, so each ${typeLabel(lost)} comes back as ${standIn}. ` +
      `${failure} throws ClassCastException${use.structure === 'cache' ? ' on each cache hit' : ''}.`;
    return [{ site: use.expected!.site, message, isLatent: isElement, ...blamingSerializer(use) }];
  },
};

/** What Jackson makes of the JDK's classes that JSON has no form for. */
const STAND_INS: readonly [RegExp, string][] = [
  [/^java\.util\.(?:Hash|LinkedHash|Tree)?Set$/, 'an ArrayList'],
  [/^java\.util\.UUID$/, 'a String'],
  [/^java\.(?:time\.\w+|util\.Date)$/, 'text, a number or a list of numbers'],
  [/^java\.math\.BigDecimal$/, 'a Double or an Integer'],
];

/** The class that the code expects where the reader's type says nothing, and what arrives in its place. */
function lossOf(
  expected: JavaType,
  target: JavaType,
  json: JsonSettings,
  project: Project,
): { lost: JavaType; standIn: string } | undefined {
  // A type variable may be a caller's real class.
  if (target.variable) return undefined;
  const standIn = isVague(target) ? standInFor(expected, json, project) : undefined;
  if (standIn) return { lost: expected, standIn };
  const element = elementType(expected);
  if (!element || !(isVague(target) || isCollection(target) || isMap(target))) return undefined;
  return lossOf(element, elementType(target) ?? { name: 'Object', args: [] }, json, project);
}

function standInFor(expected: JavaType, json: JsonSettings, { classes }: Project): string | undefined {
  const owner = classes.of(expected);
  if (owner) {
    if (owner.declaration.kind === 'enum') return undefined;
    return json.library === 'fastjson' ? 'a JSONObject' : 'a LinkedHashMap';
  }
  // Without its module a date is not written at all, which is java-time's finding.
  const isUnwritten = expected.name.startsWith('java.time.') && json.javaTime === false;
  if (!json.library.startsWith('jackson') || isUnwritten) return undefined;
  return STAND_INS.find(([pattern]) => pattern.test(expected.name))?.[1];
}
