// How an object is made and filled.
import { has, isConcrete } from '../../model/class-description';
import { simpleName } from '../../model/java-types';
import { NULL, scalar, UNKNOWN_VALUE, type JavaValue, type JavaValueOf } from '../../model/java-value';
import { fill } from '../../wording/messages';
import { STRING } from '../jdk-types';
import type { JsonNode, JsonObject } from '../json/tree';
import { ignoredNames, ignoresUnknown } from './annotations';
import type { Declared } from './declared';
import { delegated, failWithoutCreator } from './instantiation';
import { nullParameterException, unboxed } from './kotlin';
import * as causes from './read-causes';
import { readPlanOf, type ReadPlan, type ReadProperty } from './read-plan';
import type { Reader } from './reader';
import { reportUnknown, writes } from './unknown-properties';
import { identityOf } from './write-plan';

type Bean = JavaValueOf<'object'>;

const BAD_DEFINITION = 'InvalidDefinitionException';

const MAX_COMPARED_KEYS = 100;

export class BeanReader {
  /** The objects with @JsonIdentityInfo that are being read, as their class and their id. */
  private readonly openIds: string[] = [];

  constructor(private readonly reader: Reader) {}

  read(node: JsonNode, declared: Declared, skipped: number, isUnwrapped = false): JavaValue {
    const { reader } = this;
    const { mapper, trail } = reader;
    const view = declared.view!;
    if (view.described.isValueClass) return this.valueClass(node, declared);
    const plan = readPlanOf(view, mapper);
    const { creators } = plan;
    if (plan.opaque) return reader.skip(node, plan.opaque);
    reader.checkDefinition(declared);
    const made = delegated(node, declared, plan, reader, skipped);
    if (made) return made;
    if (
      node.kind !== 'object' ||
      !(plan.usesBuilder || creators.byProperties || (creators.withoutArguments && this.canMake(declared)))
    ) {
      return failWithoutCreator(node, declared, plan, reader);
    }
    if (creators.assumesNames) {
      trail.cannotFollow(
        fill('{name} can be read only if it is compiled with -parameters, which the build does not show.', {
          name: simpleName(view.type),
        }),
      );
    }
    const identity = view.annotations.length + declared.annotations.length > 0 ? identityOf(declared) : undefined;
    const id = identity && node.values[node.names.indexOf(identity.property)];
    if (id) this.openIds.push(`${view.type.name} ${'text' in id ? id.text : ''}`);
    const bean = this.filled(
      node,
      declared,
      plan,
      skipped,
      isUnwrapped,
      identity?.isGenerated ? identity.property : undefined,
    );
    if (id) this.openIds.pop();
    return bean;
  }

  /** An id in place of an object. Undefined if the place takes none. */
  reference(node: JsonNode, declared: Declared): JavaValue | undefined {
    if (!('text' in node) || node.kind === 'null' || !identityOf(declared)) return undefined;
    const { name } = declared.type;
    return this.openIds.includes(`${name} ${node.text}`) ? { kind: 'cycle', type: name } : UNKNOWN_VALUE;
  }

  /** An inner class can be made only as a property of its outer class, with no hint, and by a public constructor. */
  private canMake({ view, hint }: Declared): boolean {
    const { holder, steps } = this.reader.trail;
    const { isInner, name, constructors } = view!.described;
    const isOpen = constructors.some((one) => one.parameters.length === 0 && has(one, 'public'));
    return (
      !isInner ||
      (isOpen &&
        !hint &&
        typeof steps.at(-1) === 'string' &&
        holder?.className === name.slice(0, name.lastIndexOf('$')))
    );
  }

  private filled(
    node: JsonObject,
    declared: Declared,
    plan: ReadPlan,
    skipped: number,
    isUnwrapped: boolean,
    idProperty?: string,
  ): Bean {
    const { names, values } = node;
    const bean: Bean = { kind: 'object', type: declared.type.name, fields: { ...plan.fresh } };
    const hidden = declared.annotations.length > 0 ? ignoredNames(declared.annotations, 'read') : undefined;
    // With a creator, all else waits until the object exists.
    const waiting: (() => void)[] | undefined = plan.parameters.length > 0 ? [] : undefined;
    const args: JavaValue[] = [];
    for (let index = 0; index < names.length; index++) {
      const [name, held] = [names[index]!, values[index]!];
      this.reader.checkToken(held);
      if (index === skipped || name === idProperty) continue;
      const property = hidden?.includes(name)
        ? undefined
        : plan.byName.get(plan.ignoresCase ? name.toLowerCase() : name);
      if (property) {
        const value = this.valueOf(name, held, property, bean);
        if (property.accessor.index !== undefined) args[property.accessor.index] = value;
        else if (waiting) waiting.push(() => this.set(bean, property, value));
        else this.set(bean, property, value);
      } else if (hidden?.includes(name) || isUnwrapped || plan.unwrapped.length > 0) this.reader.checkSyntax(held);
      else if (waiting) waiting.push(() => this.other(name, held, bean, declared, plan));
      else this.other(name, held, bean, declared, plan);
    }
    for (const property of plan.unwrapped) {
      const value = this.unwrapped(node, property, plan);
      if (property.accessor.index === undefined) this.set(bean, property, value);
      else args[property.accessor.index] = value;
    }
    for (const parameter of plan.parameters) this.pass(args[parameter.accessor.index!], parameter, bean, declared);
    for (const step of waiting ?? []) step();
    return bean;
  }

  private valueOf(name: string, node: JsonNode, property: ReadProperty, bean: Bean): JavaValue {
    const { reader } = this;
    const { trail } = reader;
    const outer = trail.holder;
    trail.steps.push(name);
    trail.holder = property.holder ?? outer;
    if (property.accessor.kind === 'getter') this.checkSetterless(node, property, bean, outer);
    const isSkipped = property.skipsNull && node.kind === 'null';
    const value = isSkipped ? NULL : reader.value(node, property.declared);
    trail.holder = outer;
    trail.steps.pop();
    return property.manages === undefined ? value : withBackReference(value, property, bean);
  }

  /** Jackson adds to the collection that a getter returns, if there is no setter and no field. */
  private checkSetterless(
    node: JsonNode,
    { name, declared, accessor }: ReadProperty,
    bean: Bean,
    outer: Reader['trail']['holder'],
  ): void {
    const { trail } = this.reader;
    const held = accessor.field === undefined ? undefined : bean.fields[accessor.field];
    const names = { class: simpleName({ name: bean.type }), property: name };
    if (node.kind === 'null') return;
    if ((node.kind !== 'unsure' || node.isNeverNull) && (declared.hint || held?.kind === 'null')) {
      trail.fail(BAD_DEFINITION, causes.setterless(names), {
        className: bean.type,
        member: name,
        ...(!held && { holder: outer }),
      });
    }
    if (held?.kind === 'collection' || held?.kind === 'map' ? !/\$|Empty/.test(held.type) : false) return;
    trail.cannotFollow(
      fill('Jackson fills what the getter of {class}.{property} returns, which is not followed.', names),
    );
  }

  private set(bean: Bean, property: ReadProperty, value: JavaValue): void {
    const { trail } = this.reader;
    const { name, accessor, mayChange } = property;
    if (value.kind === 'null' && (property.skipsNull || accessor.kind === 'getter')) return;
    if (value.kind === 'null' && property.isNonNull) this.failParameter('NullPointerException', property, bean);
    if (property.isRecordField) {
      trail.fail(undefined, causes.oldRecords({ class: simpleName({ name: bean.type }), property: name }), {
        className: bean.type,
        member: name,
      });
    }
    for (const field of mayChange) bean.fields[field] = UNKNOWN_VALUE;
    if (accessor.field !== undefined) bean.fields[accessor.field] = value;
    else if (mayChange.length > 0) this.reader.unsureOfValue(bean.type);
  }

  private pass(given: JavaValue | undefined, parameter: ReadProperty, bean: Bean, { view }: Declared): void {
    const { reader } = this;
    const { mapper } = reader;
    const { field, method, index } = parameter.accessor;
    const takesDefault =
      (!given || (given.kind === 'null' && parameter.skipsNull)) &&
      view!.described.language === 'kotlin' &&
      mapper.has('KotlinModule');
    let value = (takesDefault ? method!.parameters[index!]!.default : undefined) ?? given;
    if (!value) {
      const isNeeded =
        parameter.isRequired ||
        mapper.isOn('FAIL_ON_MISSING_CREATOR_PROPERTIES') ||
        (parameter.declared.type.primitive && mapper.isOn('FAIL_ON_NULL_FOR_PRIMITIVES'));
      if (isNeeded) this.failParameter('MismatchedInputException', parameter, bean, view);
      value = reader.absent(parameter.declared);
    }
    if (value.kind === 'null' && parameter.isNonNull)
      this.failParameter(nullParameterException(mapper), parameter, bean, view);
    if (field !== undefined) bean.fields[field] = value;
  }

  private failParameter(exception: string, { name }: ReadProperty, { type }: Bean, view?: Declared['view']): never {
    const { trail, mapper } = this.reader;
    const cause = view && !writes(name, view, mapper) ? causes.unwrittenParameter : causes.missingParameter;
    return trail.fail(exception, cause({ class: simpleName({ name: type }), property: name }), {
      className: type,
      member: name,
    });
  }

  /** A name that is no property of the class. */
  private other(name: string, node: JsonNode, bean: Bean, declared: Declared, plan: ReadPlan): void {
    const { reader } = this;
    const { anySetter } = plan;
    if (plan.ignored.has(name)) {
      const place = { className: bean.type, member: name };
      if (reader.mapper.isOn('FAIL_ON_IGNORED_PROPERTIES'))
        reader.trail.fail(
          'IgnoredPropertyException',
          causes.ignoredProperty({ class: simpleName(declared.type), property: name }),
          place,
        );
    } else if (anySetter) {
      reader.trail.steps.push(name);
      const entry: [JavaValue, JavaValue] = [scalar(STRING, name), reader.value(node, anySetter.declared)];
      reader.trail.steps.pop();
      const map = anySetter.field === undefined ? undefined : bean.fields[anySetter.field];
      if (map?.kind !== 'map')
        for (const field of [...anySetter.mayChange, anySetter.field ?? []].flat()) bean.fields[field] = UNKNOWN_VALUE;
      else if (map === plan.fresh[anySetter.field!]) bean.fields[anySetter.field!] = { ...map, entries: [entry] };
      else if (
        map.entries.length > MAX_COMPARED_KEYS ||
        !map.entries.some(([key]) => key.kind === 'scalar' && key.text === name)
      )
        map.entries.push(entry);
    } else reportUnknown(name, declared, plan.ignoresUnknown || ignoresUnknown(declared.annotations), reader);
    reader.checkSyntax(node);
  }

  /** The object takes its own from the properties that the outer class does not know. */
  private unwrapped({ names, values }: JsonObject, { declared, unwrapped }: ReadProperty, plan: ReadPlan): JavaValue {
    const { prefix, suffix } = unwrapped!;
    const indexes = [...names.keys()].filter(
      (index) => !plan.byName.has(names[index]!) && names[index]!.startsWith(prefix) && names[index]!.endsWith(suffix),
    );
    const node: JsonObject = {
      kind: 'object',
      names: indexes.map((index) => names[index]!.slice(prefix.length, names[index]!.length - suffix.length)),
      values: indexes.map((index) => values[index]!),
    };
    const { view, hint, opaque, kind } = declared;
    const isPlain =
      kind === 'bean' &&
      !hint &&
      !opaque &&
      isConcrete(view!.described) &&
      (plan.parameters.length === 0 || !declared.mapper.isBefore(2, 19));
    const isNested = isPlain && readPlanOf(view!, declared.mapper).unwrapped.length > 0;
    return isPlain && !isNested
      ? this.read(node, declared, -1, true)
      : this.reader.skip(node, 'This use of @JsonUnwrapped is not modelled.');
  }

  private valueClass(node: JsonNode, declared: Declared): JavaValue {
    const inner = unboxed(declared);
    if (!inner) return this.reader.skip(node, 'This use of a Kotlin value class is not modelled.');
    return {
      kind: 'object',
      type: declared.type.name,
      fields: { [inner.field]: this.reader.value(node, inner.declared) },
    };
  }
}

/** Points each object of a @JsonManagedReference back at its holder. */
function withBackReference(value: JavaValue, { declared, manages }: ReadProperty, holder: Bean): JavaValue {
  const { view, mapper } = declared.isContainer ? declared.content : declared;
  const field = view && readPlanOf(view, mapper).backReferences.get(manages!);
  const children =
    'items' in value ? value.items : value.kind === 'map' ? value.entries.map(([, held]) => held) : [value];
  for (const child of children)
    if (field && child.kind === 'object') child.fields[field] = { kind: 'cycle', type: holder.type };
  return value;
}
