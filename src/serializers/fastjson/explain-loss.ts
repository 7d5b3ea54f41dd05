// Why a value that was read without complaint differs from the one that was written.
import { simpleName } from '../../model/java-types';
import type { JavaValue } from '../../model/java-value';
import type { Side } from '../library';
import type { Cause, OutcomeOf, Place } from '../outcome';
import { Beans } from './bean';
import * as causes from './causes';
import { TYPE_KEY } from './read-untyped';
import { settingsOf } from './settings';
import { isMomentClass } from './times';

export function explainLoss(loss: OutcomeOf<'lossy'>, writer: Side): OutcomeOf<'lossy'> | undefined {
  if (writer.encoding.json?.library !== 'fastjson') return undefined;
  const why =
    fieldCause(loss, writer) ?? (hasStrayHint(loss.value, loss.holder) ? causes.strayHint(loss.holder) : undefined);
  return why && { ...loss, ...why };
}

function fieldCause({ holder, path }: OutcomeOf<'lossy'>, { encoding, classes }: Side): Cause | undefined {
  const settings = settingsOf(encoding);
  const bean =
    holder && path?.endsWith(`.${holder.field}`) ? new Beans(classes, settings).find(holder.className) : undefined;
  if (!bean || !holder) return undefined;
  const names = { class: simpleName(bean.described), field: holder.field };
  const getter = bean.getters.find(({ field, namesake }) => (field ?? namesake) === holder.field);
  if (!getter) {
    return settings.isV1 && bean.described.kind === 'record' ? causes.recordInV1(names) : causes.noGetter(names);
  }
  if (![...bean.setters.values()].some(({ field }) => field === holder.field)) {
    return causes.noSetter({ ...names, name: getter.name });
  }
  return getter.type && isMomentClass(getter.type.name) && (settings.dateFormat || settings.isCompatible)
    ? causes.timeShortened(names)
    : undefined;
}

/** Whether a map has `@type` as an entry. It counts only in the field that `holder` names. */
function hasStrayHint(value: JavaValue, holder: Place['holder'], isThere = !holder): boolean {
  const below = (held: JavaValue): boolean => hasStrayHint(held, holder, isThere);
  if (value.kind === 'map') {
    return value.entries.some(
      ([key, held]) => (isThere && key.kind === 'scalar' && key.text === TYPE_KEY) || below(held),
    );
  }
  if (value.kind === 'collection' || value.kind === 'array') return value.items.some(below);
  if (value.kind !== 'object') return false;
  return Object.entries(value.fields).some(([name, held]) =>
    hasStrayHint(held, holder, value.type === holder?.className && name === holder.field),
  );
}
