// A class that declares no serialVersionUID gets a hash of its members.
import { t } from '../../language/messages';
import {
  findAnnotation,
  has,
  type ClassDescription,
  type FieldDescription,
  type MethodDescription,
} from '../../model/class-description';
import { erasedName, simpleName, type JavaType } from '../../model/java-types';

/** The methods that Lombok adds and that no description lists, with the annotations that ask for them. */
const LOMBOK_METHODS: Readonly<Record<string, readonly string[]>> = {
  equals: ['Data', 'Value', 'EqualsAndHashCode'],
  hashCode: ['Data', 'Value', 'EqualsAndHashCode'],
  toString: ['Data', 'Value', 'ToString'],
  builder: ['Builder', 'SuperBuilder'],
};

/** A hash has about 19 digits, so a short UID was typed by someone. */
export function isHandWritten(uid: string): boolean {
  return uid.length <= 10;
}

/** The names of the members that count for the hash, and differ between two versions of a class. */
export function changedMembers(before: ClassDescription, after: ClassDescription): string[] {
  if (before === after) return [];
  const [was, is] = [hashedMembers(before), hashedMembers(after)];
  const changed = [...was, ...is].filter(([signature]) => !was.has(signature) || !is.has(signature));
  return [...new Set(changed.map(([, name]) => name))];
}

/** Each signature, with a name for messages. */
function hashedMembers(described: ClassDescription): Map<string, string> {
  const { modifiers, interfaces, fields, methods, constructors } = described;
  const classModifiers = modifiers.filter((one) => one === 'final' || one === 'abstract' || one === 'public');
  const generated = Object.entries(LOMBOK_METHODS)
    .filter(([, annotations]) => annotations.some((name) => findAnnotation(described, name)))
    .map(([name]) => name);
  return new Map([
    ...classModifiers.map((one) => [one, one] as const),
    ...interfaces.map((one) => [`implements ${simpleName(one)}`, simpleName(one)] as const),
    ...fields
      .filter((one) => !has(one, 'private') || !(has(one, 'static') || has(one, 'transient')))
      .map((one) => [`${one.modifiers.toSorted().join(' ')} ${erased(one.type)} ${one.name}`, one.name] as const),
    ...[...methods, ...constructors]
      .filter((one) => !has(one, 'private'))
      .map((one) => [signatureOf(one), `${one.name === '<init>' ? simpleName(described) : one.name}()`] as const),
    ...generated.map((name) => [name, `${name}()`] as const),
    ...(initializesStatics(described) ? [['<clinit>', t('the static initializer')] as const] : []),
  ]);
}

/** A logger is the usual cause. A constant needs no initializer. */
function initializesStatics({ language, annotations, fields }: ClassDescription): boolean {
  const isConstant = (field: FieldDescription): boolean =>
    has(field, 'final') && (!!field.type?.primitive || field.type?.name === 'java.lang.String');
  return (
    language === 'java' &&
    (annotations.some(({ name }) => /^(?:X?Slf4j|Log(?:4j2?)?|CommonsLog)$/.test(name)) ||
      fields.some((field) => has(field, 'static') && !!field.initial && !isConstant(field)))
  );
}

function signatureOf({ name, modifiers, parameters, returns }: MethodDescription): string {
  if (Object.hasOwn(LOMBOK_METHODS, name)) return name;
  return `${modifiers.toSorted().join(' ')} ${erased(returns)} ${name}(${parameters.map(({ type }) => erased(type)).join()})`;
}

/** Without the package, which a changed import may hide. */
function erased(type: JavaType | undefined): string {
  return type ? simpleName({ name: erasedName(type) }) : '';
}
