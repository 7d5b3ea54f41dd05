import { t } from '../../language/messages';
import { SLOT_NAMES } from '../../model/definitions';
import type { Fix } from '../../model/source';
import type { DefinitionFacts, InjectionFacts } from '../facts/facts';
import { mapSlots } from '../library/slots';
import { isType } from '../project/known-types';
import type { Workspace } from '../rules/rule';
import { annotationOf, type Variable } from '../syntax/ir';
import { textAt, type Site } from '../syntax/locations';
import { insertion, OLD_DATA_NOTE, replacement } from './edits';
import { Imports } from './imports';
import type { PlannedFix } from './planned-fix';
import { plainSlot } from './serializer-choices';

/** Makes a `@Resource` ask for a bean by name. */
function resourceFix({ unit, span }: Site, bean: string): Fix | undefined {
  const annotation = annotationOf(span as Variable, 'Resource');
  if (!annotation || Object.keys(annotation.args).length > 0) return undefined;
  const site = { unit, span: annotation };
  return {
    title: t('Inject {bean}', { bean }),
    edits: [replacement(site, `${textAt(site).replace('()', '')}(name = "${bean}")`)],
    note: OLD_DATA_NOTE,
  };
}

/** For a `RedisTemplate<String, String>` that `@Resource` has given Boot's JDK template. */
export function stringTemplateFix(facts: InjectionFacts, workspace: Workspace): PlannedFix | undefined {
  const { site, type } = facts;
  const holdsStrings =
    isType(type, 'RedisTemplate') && type.args.length === 2 && type.args.every((one) => isType(one, 'String'));
  const source = 'stringRedisTemplate';
  const fix = holdsStrings ? resourceFix(site, source) : undefined;
  const slots = mapSlots(SLOT_NAMES, () => plainSlot('string'));
  return fix && { ...fix, sets: { uses: workspace.usesThrough(facts), slots, source } };
}

/** Names the configured bean. With `@Autowired` the type arguments must fit as well, so only a raw type is safe. */
export function configuredBeanFix(
  facts: InjectionFacts,
  { definition: { bean, slots }, source }: DefinitionFacts,
  workspace: Workspace,
): PlannedFix | undefined {
  const { site, type } = facts;
  if (!bean) return undefined;
  const fix = resourceFix(site, bean) ?? (type.args.length === 0 ? qualifying(site, bean) : undefined);
  return fix && { ...fix, sets: { uses: workspace.usesThrough(facts), slots, source } };
}

/** For an `@Autowired` field whose type fits the bean. */
export function qualifierFix(site: Site, bean: string): PlannedFix | undefined {
  const fix = qualifying(site, bean);
  return fix && { ...fix, changesSerializers: true };
}

function qualifying(site: Site, bean: string): Fix | undefined {
  const autowired = annotationOf(site.span as Variable, 'Autowired');
  if (!autowired) return undefined;
  const imports = new Imports(site.unit);
  const qualifier = imports.name('org.springframework.beans.factory.annotation.Qualifier');
  return {
    title: t('Inject {bean}', { bean }),
    edits: [insertion(site.unit, autowired.end, ` @${qualifier}("${bean}")`), ...imports.edits()],
    note: OLD_DATA_NOTE,
  };
}
