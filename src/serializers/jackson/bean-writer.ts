// How an object's properties are written.
import { t } from '../../language/messages';
import { NULL_VALUE, simpleName } from '../../model/java-types';
import { NULL, UNKNOWN_VALUE, type JavaValue, type JavaValueOf } from '../../model/java-value';
import { zeroOf } from '../classes';
import { BYTES, isNumberClass, STRING } from '../jdk-types';
import { JSON_NULL, jsonNumber, jsonString, UNSURE, type JsonNode, type JsonObject } from '../json/tree';
import { ignoredNames } from './annotations';
import type { ClassView } from './class-view';
import type { Declared } from './declared';
import { unboxed } from './kotlin';
import { checkMixIn } from './mix-ins';
import { lacksTimeModule } from './times';
import { BAD_DEFINITION } from './trail';
import * as causes from './write-causes';
import { identityOf, writePlanOf, type Source, type WritePlan, type WrittenProperty } from './write-plan';
import type { Writer } from './writer';

type Bean = JavaValueOf<'object'>;

/** The compiler drops these annotations. */
const SOURCE_ONLY =
  /^(?:Data|Value|[GS]etter|\w+ArgsConstructor|\w*Builder|ToString|EqualsAndHashCode|Accessors|FieldDefaults|With|Slf4j|Jacksonized|SuppressWarnings)$/;

/** Whether a mode of @JsonInclude leaves a value out. */
export function isOmitted(value: JavaValue, inclusion = 'ALWAYS'): boolean {
  if (!inclusion.startsWith('NON_')) return false;
  if (value.kind === 'null' || inclusion === 'NON_NULL') return value.kind === 'null';
  if (value.kind === 'optional') return value.value.kind === 'null';
  if (inclusion === 'NON_ABSENT') return false;
  if (value.kind === 'map') return value.entries.length === 0;
  if (value.kind !== 'scalar') return 'items' in value && value.items.length === 0;
  if (value.type === STRING || value.type === BYTES) return value.text === '';
  const isBox =
    value.type === 'java.lang.Boolean' || (isNumberClass(value.type) && value.type.startsWith('java.lang.'));
  return inclusion === 'NON_DEFAULT' && isBox && /^(?:false|0|0\.0)$/.test(value.text);
}

export class BeanWriter {
  /** The objects that are being written, each with the place where it was met. */
  private readonly open: { bean: Bean; declared: Declared; id?: JsonNode }[] = [];
  private ids = 0;

  constructor(private readonly writer: Writer) {}

  enclosing(type: string): Bean | undefined {
    return this.open.findLast(({ bean }) => bean.type === type)?.bean;
  }

  write(bean: Bean, declared: Declared, actual: Declared): JsonNode {
    const { writer } = this;
    const { trail, mapper } = writer;
    const { view } = actual;
    const name = simpleName(actual.type);
    if (bean.type === NULL_VALUE && actual.handler) {
      return { kind: 'object', names: [mapper.settings.hintProperty ?? '@class'], values: [jsonString(NULL_VALUE)] };
    }
    if (!view || actual.handler || actual.isContainer) {
      return writer.unsure(t('This tool cannot check how {name} is written.', { name }));
    }
    if (view.described.isValueClass) return this.valueClass(bean, actual);
    const plan = writePlanOf(view, mapper);
    if (plan.opaque) return writer.unsure(plan.opaque);
    // Older versions look at constructors only to read.
    if (view.hasMixIn && !mapper.isOn('USE_ANNOTATIONS') && !mapper.isBefore(2, 18)) checkMixIn(view, mapper, trail);
    if (plan.conflict) {
      trail.fail(undefined, causes.conflict({ class: name, property: plan.conflict }), {
        className: bean.type,
        member: plan.conflict,
      });
    }
    if (plan.hasTwoValues && mapper.isBefore(2, 14)) {
      trail.fail(undefined, causes.twoValues({ class: name }), { className: bean.type });
    }
    for (const field of plan.leftOut) writer.leftOut.add(`${bean.type}.${field}`);
    const earlier = this.open.find((one) => one.bean === bean);
    if (earlier?.id) return earlier.id;
    if (earlier) this.checkCycle(bean, declared);

    const identity = identityOf(actual);
    const node: JsonObject = { kind: 'object', names: [], values: [] };
    const id = identity && (identity.isGenerated ? jsonNumber(String(++this.ids)) : UNSURE);
    if (identity?.isGenerated) add(node, identity.property, id!);
    this.open.push({
      bean,
      declared,
      id: id === UNSURE ? { kind: 'unsure', isNeverNull: true, holds: { kind: 'cycle', type: bean.type } } : id,
    });
    const written = plan.value ? this.from(bean, plan.value, true) : this.properties(bean, plan, actual, node);
    this.open.pop();
    return writer.hinted(written, bean, declared);
  }

  /** A second visit ends if it hides other properties than the first. One through the same place never does. */
  private checkCycle(bean: Bean, declared: Declared): void {
    const { trail, mapper, leftOut } = this.writer;
    const names = {
      class: simpleName({ name: bean.type }),
      field: trail.holder?.field ?? '',
      owner: simpleName({ name: trail.holder?.className ?? '' }),
    };
    const place = { className: bean.type, member: trail.holder?.field };
    const isDirect = this.open.at(-1)!.bean === bean && typeof trail.steps.at(-1) === 'string';
    if (isDirect && mapper.isOn('FAIL_ON_SELF_REFERENCES')) trail.fail(BAD_DEFINITION, causes.cycle(names), place);
    if (this.open.some((one) => one.bean === bean && one.declared === declared)) {
      trail.fail(
        mapper.isBefore(2, 16) ? 'StackOverflowError' : 'StreamConstraintsException',
        causes.cycle(names),
        place,
      );
    }
    if (trail.holder) leftOut.add(`${trail.holder.className}.${trail.holder.field}`);
  }

  private properties(bean: Bean, plan: WritePlan, actual: Declared, node: JsonObject): JsonNode {
    const { writer } = this;
    const { trail, mapper } = writer;
    if (plan.doubt) trail.cannotFollow(plan.doubt);
    else if (
      plan.properties.length === 0 &&
      !plan.anyGetter &&
      !hasAnnotationsAtRunTime(actual.view!) &&
      mapper.isOn('FAIL_ON_EMPTY_BEANS')
    ) {
      trail.fail(BAD_DEFINITION, causes.noProperties({ class: simpleName(actual.type) }), { className: bean.type });
    }
    const hidden = ignoredNames(actual.annotations, 'write');
    for (const property of plan.properties) {
      if (hidden.includes(property.name)) this.leaveOut(bean, property);
      else this.property(bean, property, actual.view!, node);
    }
    const more =
      plan.anyGetter && (plan.anyGetter.field === undefined ? UNKNOWN_VALUE : bean.fields[plan.anyGetter.field]);
    if (more?.kind === 'map') writer.entries(more, plan.anyGetter!.declared, node);
    else if (more && more.kind !== 'null') trail.cannotFollow(t('What @JsonAnyGetter returns is not analyzed.'));
    return node;
  }

  private property(bean: Bean, property: WrittenProperty, view: ClassView, node: JsonObject): void {
    const { trail, mapper } = this.writer;
    const { name, field, declared, inclusion, unwrapped } = property;
    const value = field === undefined ? property.returns : (bean.fields[field] ?? NULL);
    if (inclusion === 'CUSTOM') trail.cannotFollow(t('The filter of @JsonInclude is not analyzed.'));
    if (value && value.kind !== 'unknown' && isLeftOut(value, property, view)) {
      if (value.kind !== 'null' && inclusion !== 'NON_DEFAULT') this.leaveOut(bean, property);
      return;
    }
    // A pattern with no seconds is meant to store less.
    if (declared.kind === 'time' && declared.format.pattern && !/s|^ISO/.test(declared.format.pattern)) {
      this.leaveOut(bean, property);
    }
    trail.steps.push(name);
    const written = this.from(bean, property);
    const isPresent =
      written.kind !== 'unsure' ||
      (written.isNeverNull && inclusion === 'NON_NULL') ||
      (declared.kind === 'scalar' && inclusion !== 'NON_DEFAULT');
    const mayBeAbsent = !isPresent && inclusion.startsWith('NON_');
    if (unwrapped && declared.hint && written !== JSON_NULL && mapper.isOn('FAIL_ON_UNWRAPPED_TYPE_IDENTIFIERS')) {
      trail.fail(BAD_DEFINITION, causes.unwrappedHint({ class: simpleName(view.type), property: name }), {
        className: bean.type,
        member: name,
        holder: property.holder,
      });
    }
    trail.steps.pop();
    if (mayBeAbsent || (unwrapped && written.kind === 'unsure')) trail.cannotFollow(mayNotBeWritten(property, view));
    else if (unwrapped && written.kind === 'object') {
      written.names.forEach((inner, index) =>
        add(node, unwrapped.prefix + inner + unwrapped.suffix, written.values[index]!),
      );
    } else if (!unwrapped || written !== JSON_NULL) add(node, name, written);
  }

  private from(bean: Bean, source: Source, isWholeValue = false): JsonNode {
    const { writer } = this;
    const { trail } = writer;
    const { declared, field } = source;
    const outer = trail.holder;
    trail.holder = source.holder ?? outer;
    let node: JsonNode;
    if (field !== undefined) {
      node = writer.value(bean.fields[field] ?? NULL, declared);
      // The hint of the object takes the place of that of its @JsonValue.
      if (isWholeValue && declared.hint) {
        node = writer.unsure(t('This tool cannot check class hints inside @JsonValue.'));
      }
    } else node = this.computed(bean, source);
    trail.holder = outer;
    return node;
  }

  private computed(bean: Bean, { declared, returns }: Source): JsonNode {
    const { writer } = this;
    if (returns && returns.kind !== 'unknown') return writer.value(returns, declared);
    const isNeverNull = !!returns || declared.kind === 'optional';
    if (isNeverNull) writer.checkModules(declared);
    if (!isAlwaysWritable(declared)) {
      writer.trail.cannotFollow(
        t('A getter of {name} computes its value, and that code is not analyzed.', {
          name: simpleName({ name: bean.type }),
        }),
      );
    }
    return { kind: 'unsure', isNeverNull };
  }

  private valueClass(bean: Bean, actual: Declared): JsonNode {
    const inner = unboxed(actual);
    const isProperty = typeof this.writer.trail.steps.at(-1) === 'string' && this.open.length > 0;
    if (!inner || inner.declared.hint || (actual.hint && !isProperty)) {
      return this.writer.unsure(t('This tool cannot check this use of a Kotlin value class.'));
    }
    return this.writer.value(bean.fields[inner.field] ?? NULL, inner.declared);
  }

  private leaveOut(bean: Bean, { field }: WrittenProperty): void {
    if (field) this.writer.leftOut.add(`${bean.type}.${field}`);
  }
}

function isAlwaysWritable(declared: Declared): boolean {
  const { kind, opaque, isContainer } = declared;
  if (opaque) return false;
  return isContainer
    ? isAlwaysWritable(declared.content)
    : kind === 'scalar' || kind === 'enum' || (kind === 'time' && !lacksTimeModule(declared));
}

function mayNotBeWritten({ name }: WrittenProperty, { type }: ClassView): string {
  return t('Whether {class} writes "{name}" depends on a value that is not known.', {
    class: simpleName(type),
    name,
  });
}

function add(node: JsonObject, name: string, value: JsonNode): void {
  node.names.push(name);
  node.values.push(value);
}

/** NON_DEFAULT on a class compares each property with that of a new object. */
function isLeftOut(
  value: JavaValue,
  { field, inclusion, comparesWithNewObject }: WrittenProperty,
  view: ClassView,
): boolean {
  const hasNewObject = comparesWithNewObject && view.constructors.some(({ parameters }) => parameters.length === 0);
  if (inclusion !== 'NON_DEFAULT' || !hasNewObject || value.kind === 'null') return isOmitted(value, inclusion);
  const declared = view.fields.find((one) => one.field.name === field);
  return JSON.stringify(value) === JSON.stringify(declared?.field.initial ?? zeroOf(declared?.type));
}

/** Jackson takes any annotation on a class as a sign that it is meant to be written. Kotlin gives one to every class. */
function hasAnnotationsAtRunTime({ described, annotations }: ClassView): boolean {
  if (described.language === 'kotlin' || described.kind === 'record') return true;
  return [...annotations, ...described.annotations].some(({ name }) => !SOURCE_ONLY.test(name));
}
