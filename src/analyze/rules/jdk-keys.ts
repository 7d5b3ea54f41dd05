import type { ImplicitBean } from '../../model/definitions';
import { formatLabel } from '../../model/formats';
import { patternLabel } from '../../model/uses';
import type { DefinitionFacts, InjectionFacts } from '../facts/facts';
import { stringTemplateFix } from '../fixes/injection-type';
import { keepJdkValuesFix, missingSerializersFix } from '../fixes/missing-serializers';
import { isType } from '../project/known-types';
import { locate } from '../syntax/locations';
import { ruleFor, type Report, type Rule, type Workspace } from './rule';
import { certain, decidedAt, isForgotten, isIdle, setUpIdentity } from './slot-facts';
import { configuredRivals } from './wrong-bean';

const EFFECT =
  'Each key is stored behind the bytes \\xac\\xed\\x00\\x05, so redis-cli, key patterns and other services cannot find it.';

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
  const cause = isForgotten(key) ? 'No key serializer is set, so keys are' : 'Keys are';
  const contrast =
    value && certain(value) && value.format !== 'jdk' ? `, while values are ${formatLabel(value.format)}` : '';
  const isBypassed = isIdle('key', facts, workspace) || servesRepositories(facts, workspace);
  return [
    {
      site: facts.site,
      definition: facts.definition.id,
      fault: setUpIdentity(facts),
      severity: isBypassed ? 'info' : undefined,
      message: `${cause} written with JDK serialization${contrast}. ${isBypassed ? 'No use in the workspace goes through that serializer.' : EFFECT}`,
      related: [decidedAt(key, 'The key serializer is set here.')],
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
      message: `This is Spring Boot's own ${injection.bean!.name}, which writes keys with JDK serialization. ${EFFECT}`,
      related: [{ location: locate(use.site), message: `The key ${patternLabel(use.key)} goes through it here.` }],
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
      message: `This goes through Spring Boot's own ${name}, which writes keys with JDK serialization. ${EFFECT}`,
    }));
}
