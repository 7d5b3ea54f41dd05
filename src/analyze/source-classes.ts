import type { SourceClass } from '../model/java-types';
import type { ProjectClass } from './project/classes';
import { isPrimitive } from './project/known-types';
import type { Project } from './project/project';
import { annotationOf, type Variable } from './syntax/ir';
import { locate } from './syntax/locations';

const KOTLIN_PRIMITIVES = ['Int', 'Long', 'Short', 'Byte', 'Double', 'Float', 'Boolean', 'Char'];

/** The fields that JDK serialization, and the field-based formats, store. */
export function storedFields({ declaration, unit }: ProjectClass): Variable[] {
  const isLeftOut = (field: Variable): boolean =>
    field.modifiers.some((one) => ['static', 'transient', 'const', 'computed', 'abstract'].includes(one)) ||
    (unit.language === 'kotlin' && !!annotationOf(field, 'Transient'));
  return declaration.fields.filter((field) => !isLeftOut(field));
}

export function describeClass(owner: ProjectClass, { classes }: Project): SourceClass {
  const { name, declaration, unit } = owner;
  const companion = declaration.classes.find(({ modifiers }) => modifiers.includes('companion'));
  const uid = [...declaration.fields, ...(companion?.fields ?? [])].find(
    (field) => field.name === 'serialVersionUID',
  )?.value;
  const isLiteral = uid?.kind === 'literal' && /^-?(?:\d+|0x[\da-f]+)$/i.test(uid.value);
  return {
    name,
    package: unit.package,
    kind: declaration.kind,
    location: locate({ unit, span: declaration }),
    superclass: classes.superclassOf(owner),
    interfaces: declaration.interfaces.map((reference) => classes.resolve(reference, owner)),
    fields: storedFields(owner).map((field) => ({
      name: field.name,
      type: field.type && classes.resolve(field.type, owner),
      primitive: isPrimitiveField(field, unit.language === 'kotlin'),
      location: locate({ unit, span: field }),
    })),
    serialVersionUID: uid && {
      value: isLiteral ? longValue(uid.value) : undefined,
      location: locate({ unit, span: uid }),
    },
    enumConstants: declaration.enumConstants.map((constant) => constant.name),
  };
}

function isPrimitiveField({ type, modifiers }: Variable, isKotlin: boolean): boolean {
  return (
    !!type &&
    (isKotlin ? KOTLIN_PRIMITIVES.includes(type.name) && !modifiers.includes('nullable') : isPrimitive(type.name))
  );
}

function longValue(literal: string): string {
  const magnitude = BigInt(literal.replace('-', '').replace(/^0(?=\d)/, '0o'));
  return BigInt.asIntN(64, literal.startsWith('-') ? -magnitude : magnitude).toString();
}
