import { followedBy, say } from '../../faults/fault';
import { JDK_KEYS } from '../../faults/jdk-keys';
import { t } from '../../language/messages';
import type { ImplicitBean } from '../../model/definitions';
import { formatLabel } from '../../model/formats';
import { patternLabel } from '../../model/uses';
import type { DefinitionFacts, InjectionFacts, UseFacts } from '../facts/facts';
import { stringTemplateFix } from '../fixes/injection-type';
import { keepJdkValuesFix, missingSerializersFix } from '../fixes/missing-serializers';
import { isType } from '../project/known-types';
import { isTestFile } from '../project/sources';
import { locate } from '../syntax/locations';
import { isIdle } from './idle-templates';
import { ruleFor, type Report, type Rule, type Workspace } from './rule';
import { certain, decidedAt, isForgotten, setUpIdentity } from './slot-facts';
import { configuredRivals } from './wrong-bean';

export const jdkKeys: Rule = {
  ...ruleFor('jdk-keys'),
  check: (workspace) => [
    ...workspace.judged.flatMap((facts) => checkDefinition(facts, workspace)),
    ...workspace.injections.flatMap((facts) => checkInjection(facts, workspace)),
    ...workspace.applications.flatMap(({ implicitBeans }) =>
      implicitBeans.flatMap((bean) => checkLookUps(bean, workspace)),
    ),
  ],
};

function checkDefinition(facts: DefinitionFacts, workspace: Workspace): Report[] {
  const { key, value } = facts.definition.slots;
  if (certain(key)?.format !== 'jdk') return [];
  const cause = say(JDK_KEYS, isForgotten(key) ? 'forgotten' : 'chosen');
  const contrast =
    value && certain(value) && value.format !== 'jdk' && say(JDK_KEYS, 'values', { format: formatLabel(value.format) });
  const isBypassed = isIdle('key', facts, workspace) || servesRepositories(facts, workspace);
  return [
    {
      site: facts.site,
      definition: facts.definition.id,
      fault: setUpIdentity(facts),
      severity: isBypassed ? 'info' : undefined,
      ...followedBy(cause, say(JDK_KEYS, isBypassed ? 'unused' : 'effect'), contrast),
      related: [decidedAt(key, t('The key serializer is set here.'))],
      fixes: [keepJdkValuesFix(facts, workspace), missingSerializersFix(facts, workspace)],
    },
  ];
}

/** Repositories take only the connection from their template. One that is typed to bytes or wildcards is made for that. */
function servesRepositories({ source, typeArguments: [keyType] }: DefinitionFacts, workspace: Workspace): boolean {
  const hasRepositories = workspace.applications.some(
    ({ application: { markers, beans } }) =>
      markers.some(({ kind }) => kind === 'repositories') && beans.some(({ id }) => id === source),
  );
  const isMadeForThem =
    keyType?.name === '?' || keyType?.name === '[]' || (hasRepositories && !isType(keyType, 'String'));
  return isMadeForThem && workspace.usesOf(source).length === 0;
}

const isOutsideTests = ({ site }: UseFacts): boolean => !isTestFile(site.unit.file);

function checkInjection(facts: InjectionFacts, workspace: Workspace): Report[] {
  const { bootBean, injection, site } = facts;
  if (!bootBean || !isForgotten(injection.bean?.slots.key) || configuredRivals(facts, workspace).length > 0) return [];
  const use = workspace.usesThrough(facts).find(({ slots }) => certain(slots.key)?.format === 'jdk');
  if (!use) return [];
  const fix = stringTemplateFix(facts, workspace);
  return [
    {
      site,
      // Where the injection cannot be mended, one template bean mends them all.
      fault: fix ? undefined : bootBean,
      standsAlone: true,
      // A test that tries the default template out does not touch the application's keys.
      severity: isTestFile(site.unit.file) && workspace.uses.some(isOutsideTests) ? 'info' : undefined,
      ...followedBy(say(JDK_KEYS, 'bootBean', { bean: injection.bean!.name }), say(JDK_KEYS, 'effect')),
      related: [
        {
          location: locate(use.site),
          message: t('The key {key} is used here with this key serializer.', { key: patternLabel(use.key) }),
        },
      ],
      fixes: [fix],
    },
  ];
}

/** A template that comes from `getBean` has no injection to stand at. */
function checkLookUps({ id, name, kind }: ImplicitBean, workspace: Workspace): Report[] {
  const uses = kind === 'template' ? workspace.usesOf(id) : [];
  return uses
    .filter(({ injectedAt, structure, slots }) => !injectedAt && structure !== 'cache' && isForgotten(slots.key))
    .map((use) => ({
      site: use.via ?? use.site,
      fault: (use.via ?? use.site).unit.file,
      uses: [use],
      ...followedBy(say(JDK_KEYS, 'throughBootBean', { bean: name }), say(JDK_KEYS, 'effect')),
    }));
}
