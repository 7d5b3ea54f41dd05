import type { ObservationFacts } from '../facts/facts';
import { assignResultFix, initializeLaterFix } from '../fixes/lost-settings';
import { referenceFix, renameFix } from '../fixes/xml-properties';
import { locate } from '../syntax/locations';
import type { Report, Rule } from './rule';

export const ineffectiveSetting: Rule = {
  id: 'ineffective-setting',
  summary: 'A setting has no effect: it comes too late, its result is discarded, or its XML name is misspelt.',
  severity: 'warning',
  check: ({ observations }) =>
    observations.flatMap((observation) => {
      const report = reportOn(observation);
      return report ? { ...report, site: observation.site, definition: observation.source } : [];
    }),
};

function reportOn(observation: ObservationFacts): Omit<Report, 'site'> | undefined {
  const { site } = observation;
  switch (observation.kind) {
    case 'late-default': {
      const { filledAt, statement, isPreset } = observation;
      const cause = isPreset ? "StringRedisTemplate's constructor" : 'afterPropertiesSet()';
      return {
        message: `setDefaultSerializer() changes nothing here, because ${cause} has already filled every slot. They stay ${isPreset ? 'String' : 'JDK'} unless their own setters are called.`,
        related: [
          filledAt && !isPreset ? { location: locate(filledAt), message: 'The slots are filled here.' } : undefined,
        ],
        fixes: [filledAt && statement && !isPreset ? initializeLaterFix(filledAt, statement) : undefined],
      };
    }
    case 'discarded': {
      const { method, receiver, losesSerializer } = observation;
      return {
        message: `${method}() returns a new RedisCacheConfiguration and leaves the old one as it is. The result is discarded, so this setting is lost.`,
        fixes: [receiver ? assignResultFix(site, receiver, losesSerializer) : undefined],
      };
    }
    case 'unknown-property':
      return {
        message: `A template has no property ${observation.property}, so the context fails to start with NotWritablePropertyException. The nearest is ${observation.meant}.`,
        fixes: [renameFix(site, observation.property, observation.meant)],
      };
    case 'text-for-reference':
      return {
        message: `${observation.property} is given text, not a reference to a bean, so the context fails to start with ConversionNotSupportedException.`,
        fixes: [referenceFix(site)],
      };
    default:
      return undefined;
  }
}
