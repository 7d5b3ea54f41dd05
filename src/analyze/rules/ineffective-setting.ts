import { say } from '../../faults/fault';
import { INEFFECTIVE_SETTING } from '../../faults/ineffective-setting';
import { t } from '../../language/messages';
import type { Definition } from '../../model/definitions';
import { simpleName } from '../../model/java-types';
import type { Application } from '../beans/applications';
import { isBeanOf, type BeanDeclaration } from '../beans/declarations';
import { SESSION_SERIALIZER } from '../clients/spring-session/serializers';
import type { ApplicationFacts, DefinitionFacts, ObservationFacts } from '../facts/facts';
import { siteOfBean } from '../facts/implicit-stores';
import { assignResultFix, beanNameFix, initializeLaterFix } from '../fixes/lost-settings';
import { referenceFix, renameFix } from '../fixes/xml-properties';
import { locate } from '../syntax/locations';
import { jsonTemplateOf } from './cache-ignores-template';
import { replacementOf } from './judged-definitions';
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
    ...workspace.definitions.flatMap((facts) => checkReplaced(facts, workspace)),
    ...workspace.applications.flatMap((facts) => [
      ...checkSessions(facts, workspace),
      ...checkCaches(facts.application, workspace),
    ]),
  ],
};

function checkReplaced(facts: DefinitionFacts, workspace: Workspace): Report[] {
  const winner = replacementOf(facts, workspace);
  if (!winner) return [];
  const site = siteOfBean(winner, workspace.project);
  return [
    {
      site: facts.site,
      definition: facts.definition.id,
      severity: 'info',
      ...say(INEFFECTIVE_SETTING, 'replacedBean', { bean: winner.names[0]!, owner: simpleName(winner.owner!) }),
      related: [site && { location: locate(site), message: t('This bean is used instead.') }],
    },
  ];
}

function checkSessions(facts: ApplicationFacts, workspace: Workspace): Report[] {
  const misnamed = misnamedSessionSerializer(facts, workspace.project);
  // Beside a JSON template, this is the fault that cache-ignores-template reports.
  if (!misnamed || jsonTemplateOf(facts.application, workspace)) return [];
  const { bean, site } = misnamed;
  return [
    {
      site,
      ...say(INEFFECTIVE_SETTING, 'sessionSerializer', { bean: bean.names[0]!, wanted: SESSION_SERIALIZER }),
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
      ...say(INEFFECTIVE_SETTING, 'cacheSettings', { bean: bean.names[0]!, manager: manager.names[0]! }),
      related: [used && { location: used.location, message: t('This manager is used instead.') }],
    };
  });
}

function reportOn(observation: ObservationFacts): Omit<Report, 'site'> | undefined {
  const { site } = observation;
  switch (observation.kind) {
    case 'late-default': {
      const { filledAt, statement, isPreset } = observation;
      return {
        ...say(INEFFECTIVE_SETTING, isPreset ? 'presetDefault' : 'lateDefault'),
        related: [
          filledAt && !isPreset
            ? { location: locate(filledAt), message: t('Each serializer that is not set yet gets the default here.') }
            : undefined,
        ],
        fixes: [filledAt && statement && !isPreset ? initializeLaterFix(filledAt, statement) : undefined],
      };
    }
    case 'discarded': {
      const { method, receiver, losesSerializer } = observation;
      return {
        ...say(INEFFECTIVE_SETTING, 'discarded', { method }),
        fixes: [receiver ? assignResultFix(site, receiver, losesSerializer) : undefined],
      };
    }
    case 'unknown-property':
      return {
        ...say(INEFFECTIVE_SETTING, 'unknownProperty', observation),
        fixes: [renameFix(site, observation.property, observation.meant)],
      };
    case 'text-for-reference':
      return {
        ...say(INEFFECTIVE_SETTING, 'textForReference', observation),
        fixes: [referenceFix(site)],
      };
    default:
      return undefined;
  }
}
