import type { Definition } from '../../model/definitions';
import type { Application } from '../beans/applications';
import { isBeanOf, type BeanDeclaration } from '../beans/declarations';
import type { ApplicationFacts, ObservationFacts } from '../facts/facts';
import { assignResultFix, beanNameFix, initializeLaterFix } from '../fixes/lost-settings';
import { referenceFix, renameFix } from '../fixes/xml-properties';
import { SESSION_SERIALIZER } from '../library/sessions';
import { locate } from '../syntax/locations';
import { jsonTemplateOf } from './cache-ignores-template';
import { ruleFor, type Report, type Rule, type Workspace } from './rule';
import { certain, isForgotten } from './slot-facts';
import { bootCacheSettings, misnamedSessionSerializer, ownCacheManager, type UnreadBean } from './unread-beans';

export const ineffectiveSetting: Rule = {
  ...ruleFor('ineffective-setting'),
  check: (workspace) => [
    ...workspace.observations.flatMap((observation) => {
      const report = reportOn(observation);
      return report ? { ...report, site: observation.site, definition: observation.source } : [];
    }),
    ...workspace.applications.flatMap((facts) => [
      ...checkSessions(facts, workspace),
      ...checkCaches(facts.application, workspace),
    ]),
  ],
};

function checkSessions(facts: ApplicationFacts, workspace: Workspace): Report[] {
  const misnamed = misnamedSessionSerializer(facts, workspace.project);
  // Beside a JSON template, this is the fault that cache-ignores-template reports.
  if (!misnamed || jsonTemplateOf(facts.application, workspace)) return [];
  const { bean, site } = misnamed;
  return [
    {
      site,
      message: `Nothing uses ${bean.names[0]}. Spring Session looks only for a bean named ${SESSION_SERIALIZER}, so sessions are stored with JDK serialization.`,
      fixes: [beanNameFix(site, SESSION_SERIALIZER)],
    },
  ];
}

function checkCaches(application: Application, workspace: Workspace): Report[] {
  const manager = ownCacheManager(application);
  if (!manager) return [];
  const definitionOf = ({ id }: BeanDeclaration): Definition | undefined =>
    workspace.definitions.find(({ definition }) => definition.id === id)?.definition;
  const used = definitionOf(manager);
  const isReported = isForgotten(used?.slots.value) && !!jsonTemplateOf(application, workspace);
  const isReadElsewhere = ({ bean }: UnreadBean): boolean =>
    workspace.applications.some(
      ({ application: other }) => !ownCacheManager(other) && other.activeBeans.some(({ id }) => id === bean.id),
    );
  const unread = bootCacheSettings(application, workspace.project).filter((one) => !isReadElsewhere(one));
  return unread.map(({ bean, site }) => {
    const [lost, kept] = [definitionOf(bean), used].map((one) => certain(one?.slots.value)?.format);
    // A configuration that the manager repeats is only left over.
    const matters = isBeanOf(bean, 'RedisCacheManagerBuilderCustomizer') || (lost && kept && lost !== kept);
    return {
      site,
      definition: bean.id,
      severity: matters && !isReported ? undefined : 'info',
      message: `Nothing uses ${bean.names[0]}, so its settings are lost. Only Spring Boot's cache manager would, and the bean ${manager.names[0]} takes the place of that.`,
      related: [used && { location: used.location, message: 'This manager is used instead.' }],
    };
  });
}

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
