import { typeLabel } from '../../model/java-types';
import { slotLabel } from '../../model/slot-labels';
import type { DefinitionFacts, InjectionFacts } from '../facts/facts';
import { configuredBeanFix } from '../fixes/injection-type';
import type { Report, Rule, Workspace } from './rule';
import { certain, isForgotten } from './slot-facts';

export const wrongBean: Rule = {
  id: 'wrong-bean',
  summary: "An injection gets Spring Boot's default template, not the one that the application configures.",
  severity: 'warning',
  check: (workspace) => workspace.injections.flatMap((facts) => check(facts, workspace)),
};

/** The application's own template beans that this injection of a Boot bean may have been meant to get. */
export function configuredRivals(
  { application, injection, name }: InjectionFacts,
  { definitions }: Workspace,
): DefinitionFacts[] {
  const bean = injection.bean!;
  const kind = bean.name.startsWith('reactive') ? 'reactive-template' : 'template';
  return definitions.filter(({ definition: { id, kind: otherKind, type, slots, bean: beanName } }) => {
    if (
      otherKind !== kind ||
      !type.endsWith('Template') ||
      !application?.beans.some((one) => one.id === id && !one.condition)
    ) {
      return false;
    }
    const value = certain(slots.value);
    if (
      !value ||
      (value.format === bean.slots.value?.format && certain(slots.key)?.format === bean.slots.key?.format)
    ) {
      return false;
    }
    // A string template is a fine choice in itself, so only a variable named after another bean points to a mistake.
    return isForgotten(bean.slots.key) ? !/StringRedisTemplate$/.test(type) : beanName === name;
  });
}

function check(facts: InjectionFacts, workspace: Workspace): Report[] {
  const { bootBean, injection, site, type } = facts;
  if (!bootBean || !injection.bean || facts.isQualified || /String/.test(type.name)) return [];
  const { key, value } = injection.bean.slots;
  if (!certain(key) || !certain(value) || key!.origin === 'explicit') return [];
  const rivals = configuredRivals(facts, workspace);
  const [rival] = rivals;
  if (!rival) return [];
  const uses = workspace.usesOf(bootBean).filter(({ injectedAt }) => injectedAt?.span === site.span);
  if (uses.length > 0 && uses.every(({ slots }) => Object.keys(slots).length === 0)) return [];
  const { bean, slots } = rival.definition;
  return [
    {
      site,
      severity: isForgotten(key) ? undefined : 'info',
      message:
        `This ${typeLabel(type)} is Spring Boot's own ${injection.bean.name}, not the configured ${bean}. ${injection.reason} ` +
        `It writes ${slotLabel(key!)} keys and ${slotLabel(value!)} values, while ${bean} writes ${slotLabel(slots.key!)} keys and ${slotLabel(slots.value!)} values.`,
      related: rivals.map(({ definition }) => ({
        location: definition.location,
        message: `${definition.bean} is configured here.`,
      })),
      fixes: rivals.length === 1 && isForgotten(key) ? [configuredBeanFix(facts, rival)] : [],
    },
  ];
}
