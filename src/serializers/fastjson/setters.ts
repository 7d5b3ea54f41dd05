// How fastjson makes an object and gives it its properties.
import { has, isConcrete, type MethodDescription } from '../../model/class-description';
import type { JavaType } from '../../model/java-types';
import type { BoundField } from '../classes';
import { containerOf } from '../jdk-types';
import { isCreator, propertyNotes, type PropertyNotes } from './annotations';
import { typeIn, type BoundMethod, type Members } from './members';

export const SIMPLE_AUTHORITY = 'org.springframework.security.core.authority.SimpleGrantedAuthority';

export interface Setter {
  name: string;
  /** `contents`: what is stored is added to the collection or map that the object already has. */
  by: 'method' | 'field' | 'contents' | 'argument';
  type?: JavaType;
  /** The field that gets the value as it is. */
  field?: string;
  mayChange: MethodDescription['mayChange'];
  notes: PropertyNotes;
}

export type Creator =
  /** Without `called`, the object is made with no constructor at all. */
  | { kind: 'plain'; called?: MethodDescription }
  | { kind: 'arguments'; called: MethodDescription; parameters: Setter[] }
  | { kind: 'none' | 'abstract' | 'factory' };

export function creatorOf(members: Members): Creator {
  const { described, settings } = members;
  const { constructors, methods, language, kind } = described;
  const { isV1 } = settings;
  if (methods.some((method) => has(method, 'static') && isCreator(method, isV1))) return { kind: 'factory' };
  if (!isConcrete(described)) return { kind: 'abstract' };
  const plain = constructors.find(({ parameters }) => parameters.length === 0);
  const marked = constructors.find((one) => isCreator(one, isV1));
  const primary = constructors.find(({ isPrimary, parameters }) => isPrimary && parameters.length > 0);
  if (!isV1 && !marked && settings.reads.has('FieldBased') && kind !== 'record') {
    return { kind: 'plain', called: plain };
  }
  if (plain && (isV1 ? language === 'java' || !primary : !marked)) return { kind: 'plain', called: plain };
  const usable = constructors.filter((one) => !isV1 || has(one, 'public'));
  const longest = usable.toSorted((a, b) => b.parameters.length - a.parameters.length)[0];
  const called = marked ?? (language === 'kotlin' ? primary : undefined) ?? longest;
  return called ? { kind: 'arguments', called, parameters: parametersOf(called, members) } : { kind: 'none' };
}

function parametersOf({ parameters }: MethodDescription, members: Members): Setter[] {
  return parameters.map((parameter) => {
    const notes = propertyNotes([members.field(parameter.name)?.field, parameter], members.settings.isV1);
    // Both versions know this class by name.
    const name = members.described.name === SIMPLE_AUTHORITY ? 'authority' : (notes.name ?? parameter.name);
    return { name, by: 'argument', type: parameter.type, field: parameter.assignsTo, mayChange: [], notes };
  });
}

/** Of several with one name, the first counts. Those that an annotation leaves out are listed too. */
export function settersOf(members: Members, creator: Creator): Setter[] {
  const { described, settings } = members;
  const { isV1, reads } = settings;
  const parameters = creator.kind === 'arguments' ? creator.parameters : [];
  const takesOnlyArguments = isV1
    ? creator.kind === 'arguments' && described.language === 'java' && !isCreator(creator.called, true)
    : described.kind === 'record';
  if (takesOnlyArguments) return parameters;
  const ofFields = members.fields.flatMap((field) => fieldSetter(field, members) ?? []);
  if (reads.has('FieldBased')) return [...parameters, ...ofFields];
  const ofMethods = members.methods.flatMap((method) => methodSetter(method, members) ?? []);
  const ofGetters = members.methods.flatMap((method) => contentsSetter(method, members) ?? []);
  return [...parameters, ...ofMethods, ...ofFields, ...ofGetters];
}

function fieldSetter({ field, type }: BoundField, { settings }: Members): Setter | undefined {
  const notes = propertyNotes([field], settings.isV1);
  if (!has(field, 'public') && !notes.isExposed && !settings.reads.has('FieldBased')) return undefined;
  const isFixed = settings.isV1 && has(field, 'final');
  if (isFixed && !isContainer(type)) return undefined;
  return {
    name: notes.name ?? field.name,
    by: isFixed ? 'contents' : 'field',
    type,
    field: field.name,
    mayChange: [],
    notes,
  };
}

function methodSetter(bound: BoundMethod, members: Members): Setter | undefined {
  const { method, described } = bound;
  const { isV1 } = members.settings;
  const [parameter, ...others] = method.parameters;
  if (!parameter || others.length > 0) return undefined;
  const returned = method.returns?.name ?? 'java.lang.Void';
  if (isV1 && returned !== 'java.lang.Void' && returned !== described.name) return undefined;
  const stem = /^set(.+)/.exec(method.name)?.[1];
  const own = propertyNotes([method], isV1);
  const isFluent = !isV1 && method.name.length > 3 && returned === members.described.name && method.name !== 'copy';
  if (stem === undefined && !isFluent && !(isV1 ? own.name : own.isMarked)) return undefined;

  const notes = propertyNotes([members.fieldFor(stem ?? method.name, false)?.field, method], isV1);
  const name = notes.name ?? (stem === undefined ? method.name : members.propertyName(stem, false));
  if (stem && notes.name === undefined && notes.otherNames.length === 0) {
    notes.otherNames.push(...members.otherSpellings(stem));
  }
  const { mayChange } = method;
  return { name, by: 'method', type: typeIn(bound, parameter.type), field: parameter.assignsTo, mayChange, notes };
}

function contentsSetter(bound: BoundMethod, members: Members): Setter | undefined {
  const { method } = bound;
  const stem = /^get([A-Z].*)/.exec(method.name)?.[1];
  const type = typeIn(bound, method.returns);
  if (stem === undefined || method.parameters.length > 0 || !isContainer(type)) return undefined;
  const namesake = members.fieldFor(stem, false)?.field;
  const notes = propertyNotes([namesake, method], members.settings.isV1);
  const field = method.returnsField;
  const mayChange = field === undefined && namesake ? [namesake.name] : [];
  return { name: notes.name ?? members.propertyName(stem, false), by: 'contents', type, field, mayChange, notes };
}

function isContainer(type: JavaType | undefined): boolean {
  return !!type && type.name !== 'java.lang.Iterable' && !!containerOf(type.name);
}
