import { t } from '../../language/messages';
import type { JavaType } from '../../model/java-types';
import type { ClientLibrary } from '../clients/client-library';
import type { ProjectClass } from '../project/classes';
import { isCollection, isNumber, isOurs, isType, substitute } from '../project/known-types';
import { annotationOf, attributeOf, type Variable } from '../syntax/ir';
import { assignersOf, named } from '../syntax/members';
import { narrowed, valueOfType } from './conversions';
import { evaluate } from './evaluate';
import type { Cell } from './heap';
import { isSetUpType } from './invocation';
import type { Machine } from './machine';
import { touch, type Root, type Scope } from './scope';
import { enumConstantOf, runAtStartUp, singletonOf, staticsOf } from './singletons';
import {
  booleanValue,
  choiceOf,
  literalOf,
  newInstance,
  nullValue,
  optionsOf,
  textValue,
  unknown,
  type Instance,
  type Value,
} from './values';

const RUNTIME_STATE = /^(?:java\.(?:io|net|nio\.(?:file|channels)|sql|util\.concurrent)|io\.netty)\./;

export interface FieldAccess {
  type?: JavaType;
  read(): Value;
  write(value: Value): void;
}

export function isInjected(field: Variable): boolean {
  return !!annotationOf(field, 'Autowired', 'Resource', 'Inject');
}

/** A field of an object, of a type, or of a value of which only the project's type is known. */
export function fieldOf(target: Value, name: string, scope: Scope): FieldAccess | undefined {
  const { classes } = scope.machine.project;
  if (target.kind === 'static') {
    const owner = classes.of(target.type);
    return owner && staticMember(owner, name, scope);
  }
  const instance = instanceOf(target, scope.machine);
  for (const owner of instance?.class ? classes.lineage(instance.class) : []) {
    const [field] = named(owner.declaration.fields, name);
    if (field) {
      return accessTo(
        field.modifiers.includes('static') ? staticsOf(owner, scope.machine) : instance!,
        owner,
        field,
        scope,
      );
    }
  }
  return undefined;
}

/** The object itself, or a stand-in with no constructor run where only its class is known. */
export function instanceOf(value: Value, machine: Machine): Instance | undefined {
  if (value.kind === 'object') return value.instance;
  const owner = value.kind === 'unknown' ? machine.project.classes.of(value.type) : undefined;
  return owner && value.kind === 'unknown' ? newInstance(value.type!, { class: owner, isStandIn: true }) : undefined;
}

/** An enum of serializers whose constant a setting picks is each of its constants, the default first. */
export function serializerConstants(value: Value, machine: Machine): Value | undefined {
  if (value.kind !== 'unknown' || !machine.project.isRelevant(value.type?.file)) return undefined;
  const owner = machine.project.classes.of(value.type);
  if (!owner?.declaration.enumConstants.length) return undefined;
  const { fields, methods, enumConstants } = owner.declaration;
  const types = [...fields.map(({ type }) => type), ...methods.map(({ returns }) => returns)];
  if (!types.some((type) => /(?:Serializer|Codec)$/.test(type?.name ?? ''))) return undefined;
  const all = enumConstants.map((one): Value => ({ kind: 'object', instance: enumConstantOf(owner, one, machine) }));
  return choiceOf(value.usually?.kind === 'object' ? [value.usually, ...all] : all);
}

/** A static field, an enum constant, or a property of a Kotlin object or companion. */
export function staticMember(type: ProjectClass, name: string, scope: Scope): FieldAccess | undefined {
  const { machine } = scope;
  const fixed = (instance: Instance): FieldAccess => ({ read: () => ({ kind: 'object', instance }), write: () => {} });
  const constant = type.declaration.enumConstants.find((one) => one.name === name);
  if (constant) return fixed(enumConstantOf(type, constant, machine));
  const holder = kotlinStaticHolder(type, machine);
  if (holder && (name === 'INSTANCE' || name === 'Companion')) return fixed(singletonOf(holder, machine));
  const property = holder && fieldOf({ kind: 'object', instance: singletonOf(holder, machine) }, name, scope);
  if (property) return property;
  for (const owner of machine.project.classes.lineage(type)) {
    const field = named(owner.declaration.fields, name).find((one) => one.modifiers.includes('static'));
    if (field) return accessTo(staticsOf(owner, machine), owner, field, scope);
  }
  return undefined;
}

export function kotlinStaticHolder(type: ProjectClass, { project }: Machine): ProjectClass | undefined {
  if (type.declaration.kind === 'object') return type;
  return project.classes.nested(type, ({ modifiers }) => modifiers.includes('companion'));
}

function accessTo(instance: Instance, owner: ProjectClass, field: Variable, scope: Scope): FieldAccess {
  const { heap, project } = scope.machine;
  const bindings = new Map(
    owner.declaration.typeParameters.map((name, index) => [
      name,
      owner === instance.class ? instance.type.args[index] : undefined,
    ]),
  );
  const type = field.type && substitute(project.classes.resolve(field.type, owner), bindings);
  const read = (): Value => {
    instance.construct?.();
    const cell = instance.fields.get(field) ?? firstValue(instance, owner, field, type, scope);
    return cell.options.length > 0 ? narrowed(choiceOf(cell.options), type, scope) : unassigned(instance, type, scope);
  };
  const write = (value: Value): void => {
    instance.construct?.();
    if (!instance.fields.has(field)) instance.fields.set(field, heap.cell());
    heap.write(instance.fields.get(field)!, value);
    for (const option of optionsOf(value)) {
      const model = option.kind === 'object' ? option.instance.model : undefined;
      if (model && scope.frame.root.touched.has(model)) touch(option, scope);
    }
  };
  return { type, read, write };
}

function unassigned(instance: Instance, type: JavaType | undefined, scope: Scope): Value {
  const reason = t('No assignment to this field was found.');
  return instance.shared || instance.isStandIn || !isType(type, 'Boolean')
    ? valueOfType(type, scope, reason)
    : booleanValue(false);
}

function firstValue(
  instance: Instance,
  owner: ProjectClass,
  field: Variable,
  type: JavaType | undefined,
  scope: Scope,
): Cell<Value> {
  const { machine } = scope;
  const { heap } = machine;
  return heap.permanently(() => {
    const cell = heap.cell<Value>();
    instance.fields.set(field, cell);
    const isFinal = field.modifiers.includes('final');
    const initial =
      field.value || isInjected(field) || annotationOf(field, 'Value') || fillerOf(field, owner, machine)
        ? fieldRoot(instance, owner, field, machine).result
        : undefined;
    const needsNoAssigners = isFinal || isInjected(field) || (!initial && isPlainState(type, machine));
    const assigners = needsNoAssigners ? [] : assignersOf(field.name, owner.declaration, owner.unit);
    const isPlainData =
      initial?.kind === 'text' ||
      initial?.kind === 'constant' ||
      (initial?.kind === 'object' && !!initial.instance.enumConstant);
    const isOpen =
      instance.isStandIn ||
      (instance.shared && (assigners.length > 0 || !!annotationOf(owner.declaration, 'ConfigurationProperties')));

    if (assigners.length > 0 && initial?.kind === 'object') initial.instance.model?.mayBeReplaced?.();
    if (initial && !(initial.kind === 'constant' && initial.type === 'null')) {
      heap.write(
        cell,
        isPlainData && !isFinal && isOpen
          ? { ...unknown(type, t('It can be changed at run time.')), usually: initial }
          : initial,
      );
    } else if (instance.shared && assigners.length > 0 && !isNumber(type)) {
      // A lazy singleton tests the field for null before it builds its value.
      const unset = nullValue();
      heap.write(cell, unset);
      const isDone = assigners
        .map((method) => runAtStartUp(instance, owner, method, machine))
        .every(({ result }) => result);
      if (isDone) heap.write(cell, ...cell.options.filter((option) => option !== unset));
    }
    return cell;
  });
}

/** Whether a field of this type holds nothing that sets Redis up, so that its assignments need not be run. */
function isPlainState(type: JavaType | undefined, machine: Machine): boolean {
  if (!type || isSetUpType(type) || !type.args.every((argument) => isPlainState(argument, machine))) return false;
  if (!isOurs(type)) return isNumber(type) || isCollection(type) || RUNTIME_STATE.test(type.name);
  const { project } = machine;
  const declaration = project.isRelevant(type.file) ? undefined : project.classes.of(type)?.declaration;
  return declaration?.kind === 'class' && !declaration.modifiers.includes('abstract');
}

/** The client library that fills the field, if an annotation asks for that. */
export function fillerOf(field: Variable, { unit }: ProjectClass, { project }: Machine): ClientLibrary['filledFields'] {
  const fillers = field.annotations.length > 0 ? project.clients.importedBy(unit).map((one) => one.filledFields) : [];
  return fillers.find((filler) => filler && annotationOf(field, filler.annotation));
}

/** Evaluates a field's initializer or injection. */
function fieldRoot(instance: Instance, owner: ProjectClass, field: Variable, machine: Machine): Root {
  const self: Value | undefined = instance.class && { kind: 'object', instance };
  const options = {
    atStartUp: true,
    self,
    parent: instance.scopes.get(owner) ?? instance.captured,
    unlisted: !instance.shared,
  };
  return machine.runRoot(owner, field, options, (scope) => {
    const filler = fillerOf(field, owner, machine);
    if (filler) return filler.valueOf(field, scope);
    if (isInjected(field)) return machine.container.inject(field, undefined, scope);
    if (annotationOf(field, 'Value') || !field.value) return settingValue(field, scope);
    const value = evaluate(field.value, scope);
    return scope.flow.exit ? choiceOf(scope.flow.returns) : value;
  });
}

/** The value of `@Value("${name:default}")`. */
export function settingValue(variable: Variable, scope: Scope): Value {
  const { project, container } = scope.machine;
  const { owner } = scope.frame;
  const [placeholder] = attributeOf(annotationOf(variable, 'Value'), 'value');
  const [, name, fallback] =
    /^\$\{([^:}]+)(?::([^}]*))?\}$/.exec(literalOf(placeholder && evaluate(placeholder, scope)) ?? '') ?? [];
  const modules = owner.compiled ? container.modules : [project.modules.of(owner.unit.file)];
  const directories = modules.map(({ directory }) => directory);
  const text = (name && project.setting(directories, name)[0]) ?? fallback;
  const usually =
    text === 'true' || text === 'false'
      ? booleanValue(text === 'true')
      : text === undefined
        ? undefined
        : textValue(text);
  const type = variable.type && project.classes.resolve(variable.type, owner);
  return { ...unknown(type, t('It comes from a setting.')), usually };
}
