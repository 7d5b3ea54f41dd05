// Why a value that was written and read with no exception is not what it was.
import { simpleName } from '../../model/java-types';
import { classOf, type JavaValue } from '../../model/java-value';
import type { Cause, OutcomeOf } from '../outcome';
import { find, textOf } from './annotations';
import { viewOf } from './class-view';
import type { Mapper } from './mapper';
import * as causes from './write-causes';
import { writePlanOf } from './write-plan';

export function causeOfLoss(
  { path = '$', holder, change }: OutcomeOf<'lossy'>,
  writer: Mapper,
  reader: Mapper,
): Cause | undefined {
  if (!change) return undefined;
  const [was, is] = [classOf(change.was), classOf(change.is)];
  if (was && is && was !== is) {
    const names = { was: simpleName({ name: was }), is: simpleName({ name: is }), path };
    if (path.endsWith('[key]')) return causes.keyAsText({ class: names.was });
    if (was === 'java.lang.Long' && is === 'java.lang.Integer') return causes.smallLong({});
    if (!reader.hasTyping && is.startsWith('java.')) return causes.untyped(names);
  }
  if (was === is && /^java\.time\.(?:Zoned|Offset)DateTime$/.test(was ?? '')) {
    return causes.zoneLost({ class: simpleName({ name: was! }) });
  }
  return holder && path.endsWith(`.${holder.field}`)
    ? causeInField(holder.className, holder.field, change.was, was === is, writer)
    : undefined;
}

function causeInField(
  className: string,
  field: string,
  was: JavaValue,
  keepsClass: boolean,
  writer: Mapper,
): Cause | undefined {
  const view = viewOf({ name: className, args: [] }, writer);
  const plan = view && writePlanOf(view, writer);
  if (!plan || plan.value) return undefined;
  const property = plan.properties.find((one) => one.field === field);
  const names = { class: simpleName({ name: className }), field, property: property?.name ?? '' };
  if (!property) return causes.notWritten(names);
  if (textOf(find(property.declared.annotations, 'JsonProperty'), 'access') === 'READ_ONLY') {
    return causes.readOnly(names);
  }
  if (was.kind === 'null' && property.inclusion !== 'ALWAYS') return causes.nullBecomesDefault(names);
  return keepsClass && !property.declared.type.primitive ? undefined : causes.notSet(names);
}
