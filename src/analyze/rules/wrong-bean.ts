import { followedBy, say, type Statement } from '../../faults/fault';
import { WRONG_BEAN } from '../../faults/wrong-bean';
import { t } from '../../language/messages';
import type { Slots } from '../../model/definitions';
import { simpleName, typeLabel, type JavaType } from '../../model/java-types';
import { slotLabel } from '../../wording/slot-labels';
import { beansFor } from '../beans/applications';
import { answersTo } from '../beans/declarations';
import { fitsExactly } from '../beans/resolution';
import type { DefinitionFacts, InjectionFacts } from '../facts/facts';
import { configuredBeanFix, qualifierFix } from '../fixes/injection-type';
import { isNumber } from '../project/known-types';
import { mayBeReceived } from './judged-definitions';
import { ruleFor, type Report, type Rule, type Workspace } from './rule';
import { certain, isForgotten } from './slot-facts';

export const wrongBean: Rule = {
  ...ruleFor('wrong-bean'),
  check: (workspace) =>
    workspace.injections.flatMap((facts) =>
      facts.bootBean ? checkBootBean(facts, workspace) : checkNamedBean(facts, workspace),
    ),
};

/** The application's own template beans that this injection of a Boot bean may have been meant to get. */
export function configuredRivals(
  { application, injection, name, site, type: wanted }: InjectionFacts,
  { definitions }: Workspace,
): DefinitionFacts[] {
  const bean = injection.bean!;
  const kind = bean.name.startsWith('reactive') ? 'reactive-template' : 'template';
  const existing = application ? beansFor(application, site.unit.file) : [];
  return definitions.filter(({ definition: { id, kind: otherKind, type, slots, bean: beanName }, typeArguments }) => {
    if (otherKind !== kind || !type.endsWith('Template')) return false;
    if (beanName !== name && isForOtherValues(typeArguments[1], wanted.args[1])) return false;
    if (!existing.some((one) => one.id === id && !one.condition && !one.isUnloaded)) return false;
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

/** A template for counters, for bytes or for one class is no stand-in for a general one. */
function isForOtherValues(held: JavaType | undefined, wanted: JavaType | undefined): boolean {
  return !!held && (isNumber(held) || held.name === '[]' || !!held.file) && held.name !== wanted?.name;
}

function checkBootBean(facts: InjectionFacts, workspace: Workspace): Report[] {
  const { bootBean, injection, site, type } = facts;
  if (!bootBean || !injection.bean || facts.isQualified || /String/.test(type.name)) return [];
  const { key, value } = injection.bean.slots;
  if (!certain(key) || !certain(value) || key!.origin === 'explicit') return [];
  const rivals = configuredRivals(facts, workspace);
  const [rival] = rivals;
  const uses = workspace.usesThrough(facts);
  // Both beans are of one class there, and commands on keys alone work the same through each.
  const touchesNoValue = uses.length > 0 && uses.every(({ access }) => access === 'other');
  if (!rival) return touchesNoValue ? [] : checkDeclaredType(facts, workspace);
  if (uses.length > 0 && uses.every(({ slots }) => Object.keys(slots).length === 0)) return [];
  const names = { type: typeLabel(type), bean: injection.bean.name, meant: beanNameOf(rival) };
  return [
    {
      site,
      // Each injection has a quick fix of its own, unless it is not clear which bean was meant.
      fault: rivals.length > 1 ? bootBean : undefined,
      standsAlone: true,
      severity: isForgotten(key) ? undefined : 'info',
      ...followedBy(say(WRONG_BEAN, 'bootBean', names), injection.reason, contrast(injection.bean.slots, rival)),
      rivals: rivals.map(({ definition }) => definition.id),
      related: rivals.map(({ definition }) => ({
        location: definition.location,
        message: t('{bean} is configured here.', { bean: definition.bean! }),
      })),
      fixes: rivals.length === 1 && isForgotten(key) ? [configuredBeanFix(facts, rival, workspace)] : [],
    },
  ];
}

/** A primary bean that no injection gets, because its method declares an interface of the class that is asked for. */
function checkDeclaredType({ application, injection, site, type }: InjectionFacts, workspace: Workspace): Report[] {
  const { slots, name } = injection.bean!;
  const rival = workspace.definitions.find((facts) => {
    const { definition, typeArguments } = facts;
    const bean = application?.activeBeans.find(({ id }) => id === definition.id);
    return (
      bean?.isPrimary &&
      !bean.condition &&
      definition.type === simpleName(type) &&
      typeArguments.map(typeLabel).join() === type.args.map(typeLabel).join() &&
      certain(definition.slots.value) &&
      definition.slots.value?.format !== slots.value?.format &&
      !mayBeReceived(facts, workspace)
    );
  });
  if (!rival) return [];
  const meant = beanNameOf(rival);
  return [
    {
      site,
      fault: rival.definition.id,
      ...followedBy(
        say(WRONG_BEAN, 'declaredType', { type: typeLabel(type), bean: name, meant }),
        contrast(slots, rival),
      ),
      rivals: [rival.definition.id],
      related: [{ location: rival.definition.location, message: t('{bean} is configured here.', { bean: meant }) }],
    },
  ];
}

/** Spring looks at a variable's name only where no bean is primary, and never at a qualifier that Lombok drops. */
function checkNamedBean(facts: InjectionFacts, { definitions }: Workspace): Report[] {
  const { application, injection, lostQualifier, name: variable, site, type } = facts;
  const { bean, reason } = injection;
  const name = lostQualifier ?? variable;
  if (!bean || facts.isQualified || bean.name === name) return [];
  // The usual name is given to a variable whichever bean is meant.
  const isOverruled =
    !/^(?:reactiveR|r)edisTemplate$/.test(name) &&
    application?.beans.some(({ id, isPrimary }) => id === bean.definition && isPrimary);
  const named = application?.beans.find((one) => answersTo(one, name) && !one.condition && fitsExactly(one, type));
  const rival =
    (lostQualifier ?? isOverruled) && named && definitions.find(({ definition }) => definition.id === named.id);
  if (!rival) return [];
  const differs = (['key', 'value'] as const).some((slot) => {
    const [given, meant] = [certain(bean.slots[slot]), certain(rival.definition.slots[slot])];
    return given && meant && given.format !== meant.format;
  });
  if (!differs) return [];
  return [
    {
      site,
      ...followedBy(
        say(WRONG_BEAN, lostQualifier ? 'lostQualifier' : 'otherBean', { bean: bean.name, meant: name }),
        reason,
        contrast(bean.slots, rival),
      ),
      rivals: [rival.definition.id],
      related: [{ location: rival.definition.location, message: t('{bean} is configured here.', { bean: name }) }],
      fixes: [qualifierFix(site, name)],
    },
  ];
}

function beanNameOf({ definition }: DefinitionFacts): string {
  return definition.bean ?? definition.name;
}

function contrast({ key, value }: Slots, rival: DefinitionFacts): Statement {
  const meant = rival.definition.slots;
  return say(WRONG_BEAN, 'contrast', {
    key: slotLabel(key!),
    value: slotLabel(value!),
    meant: beanNameOf(rival),
    meantKey: slotLabel(meant.key!),
    meantValue: slotLabel(meant.value!),
  });
}
