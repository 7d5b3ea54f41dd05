import type { JsonSettings } from '../../../model/definitions';
import type { MapperFacts } from '../../../model/serializer-facts';

/** For the code that does not ask src/serializers/ yet. */
export function conclusionsOf(facts: MapperFacts, library: JsonSettings['library']): Partial<JsonSettings> {
  const { modules, possibleModules = [], features, visibility, mixIns, unread, naming } = facts;
  const isJackson3 = library === 'jackson3';
  const handlers = facts.handlers.filter(({ by }) => by !== 'NullValueSerializer');
  const all = [...modules, ...possibleModules];
  const hasOthers = all.some((name) => !/^(?:JavaTime|JSR310|Jdk8|Kotlin|ParameterNames)Module$/.test(name));
  const isOpen = unread.length + mixIns.length + handlers.length > 0 || hasOthers;
  const names = Object.keys(features);
  const mayHaveTime =
    isOpen || possibleModules.includes('JavaTimeModule') || names.some((one) => one.startsWith('REQUIRE_HANDLERS'));
  const { FAIL_ON_UNKNOWN_PROPERTIES: fails = !isJackson3, USE_LONG_FOR_INTS: longs = false } = features;
  const isLenient = unread.length > 0 || naming || mixIns.length > 0 || names.some((one) => /ENUM|CASE_INS/.test(one));
  const seesFields = visibility.some(({ accessor, level }) => level === 'ANY' && /ALL|FIELD/.test(accessor));
  return {
    javaTime:
      isJackson3 || modules.some((name) => /^(?:JavaTime|JSR310)/.test(name)) || (mayHaveTime ? undefined : false),
    extraCreators: isJackson3 || isOpen || all.some((name) => /^(?:Kotlin|ParameterNames)/.test(name)),
    fieldAccess: seesFields || (visibility.length + unread.length > 0 ? undefined : false),
    longIntegers: longs !== false,
    unknownProperties: isLenient || fails === null ? undefined : fails ? 'fail' : 'ignore',
  };
}
