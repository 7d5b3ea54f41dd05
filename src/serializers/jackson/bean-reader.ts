// How an object is made and filled.
import { t } from '../../language/messages';
import { has, isConcrete } from '../../model/class-description';
import { simpleName } from '../../model/java-types';
import { NULL, scalar, UNKNOWN_VALUE, type JavaValue } from '../../model/java-value';
import { STRING } from '../jdk-types';
import type { JsonNode, JsonObject } from '../json/tree';
import { ignoredNames, ignoresUnknown } from './annotations';
import type { Declared } from './declared';
import { checkSetterless, pass, set, withBackReference, type Bean } from './filling';
import { delegated, failWithoutCreator } from './instantiation';
import { unboxed } from './kotlin';
import { checkMixIn } from './mix-ins';
import * as causes from './read-causes';
import { readPlanOf, type ReadPlan, type ReadProperty } from './read-plan';
import type { Reader } from './reader';
import { reportUnknown } from './unknown-properties';
import { identityOf } from './write-plan';

const MAX_COMPARED_KEYS = 100;

export class BeanReader {
  /** The objects with @JsonIdentityInfo that are being read, as their class and their id. */
  private readonly openIds: string[] = [];

  constructor(private readonly reader: Reader) {}

  read(node: JsonNode, declared: Declared, skipped: number, isUnwrapped = false): JavaValue {
    const { reader } = this;
    const { mapper } = reader;
    const view = declared.view!;
    if (view.described.isValueClass) return this.valueClass(node, declared);
    const plan = readPlanOf(view, mapper);
    const { creators } = plan;
    if (plan.opaque) return reader.skip(node, plan.opaque);
    checkMixIn(view, mapper, reader.trail);
    reader.checkDefinition(declared);
    const made = delegated(node, declared, plan, reader, skipped);
    if (made) return made;
    if (
      node.kind !== 'object' ||
      !(plan.usesBuilder || creators.byProperties || (creators.withoutArguments && this.canMake(declared)))
    ) {
      return failWithoutCreator(node, declared, plan, reader);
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
        else if (waiting) waiting.push(() => set(this.reader, bean, property, value));
        else set(this.reader, bean, property, value);
      } else if (hidden?.includes(name) || isUnwrapped || plan.unwrapped.length > 0) this.reader.checkSyntax(held);
      else if (waiting) waiting.push(() => this.other(name, held, bean, declared, plan));
      else this.other(name, held, bean, declared, plan);
    }
    for (const property of plan.unwrapped) {
      const value = this.unwrapped(node, property, plan);
      if (property.accessor.index === undefined) set(this.reader, bean, property, value);
      else args[property.accessor.index] = value;
    }
    for (const parameter of plan.parameters) {
      pass(this.reader, args[parameter.accessor.index!], parameter, bean, declared);
    }
    for (const step of waiting ?? []) step();
    return bean;
  }

  private valueOf(name: string, node: JsonNode, property: ReadProperty, bean: Bean): JavaValue {
    const { reader } = this;
    const { trail } = reader;
    const outer = trail.holder;
    trail.steps.push(name);
    trail.holder = property.holder ?? outer;
    if (property.accessor.kind === 'getter') checkSetterless(reader, node, property, bean, outer);
    const isSkipped = property.skipsNull && node.kind === 'null';
    const value = isSkipped ? NULL : reader.value(node, property.declared);
    trail.holder = outer;
    trail.steps.pop();
    return property.manages === undefined ? value : withBackReference(value, property, bean);
  }

  /** A name that is no property of the class. */
  private other(name: string, node: JsonNode, bean: Bean, declared: Declared, plan: ReadPlan): void {
    const { reader } = this;
    const { anySetter } = plan;
    if (plan.ignored.has(name)) {
      const place = { className: bean.type, member: name };
      if (reader.mapper.isOn('FAIL_ON_IGNORED_PROPERTIES')) {
        reader.trail.fail(
          'IgnoredPropertyException',
          causes.ignoredProperty({ class: simpleName(declared.type), property: name }),
          place,
        );
      }
    } else if (anySetter) {
      reader.trail.steps.push(name);
      const entry: [JavaValue, JavaValue] = [scalar(STRING, name), reader.value(node, anySetter.declared)];
      reader.trail.steps.pop();
      const map = anySetter.field === undefined ? undefined : bean.fields[anySetter.field];
      if (map?.kind !== 'map') {
        for (const field of [...anySetter.mayChange, anySetter.field ?? []].flat()) bean.fields[field] = UNKNOWN_VALUE;
      } else if (map === plan.fresh[anySetter.field!]) bean.fields[anySetter.field!] = { ...map, entries: [entry] };
      else if (
        map.entries.length > MAX_COMPARED_KEYS ||
        !map.entries.some(([key]) => key.kind === 'scalar' && key.text === name)
      ) {
        map.entries.push(entry);
      }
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
      : this.reader.skip(node, t('This tool cannot check this use of @JsonUnwrapped.'));
  }

  private valueClass(node: JsonNode, declared: Declared): JavaValue {
    const inner = unboxed(declared);
    if (!inner) return this.reader.skip(node, t('This tool cannot check this use of a Kotlin value class.'));
    return {
      kind: 'object',
      type: declared.type.name,
      fields: { [inner.field]: this.reader.value(node, inner.declared) },
    };
  }
}
