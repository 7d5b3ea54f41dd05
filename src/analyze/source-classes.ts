import type { ClassShape } from '../model/class-shapes';
import type { JavaType, SourceClass } from '../model/java-types';
import { hasCustomSerialization, storedFields } from './project/class-traits';
import type { ProjectClass } from './project/classes';
import { acceptedNames, ignoresUnknownProperties, isFinal } from './project/jackson-traits';
import { isDeclaredPrimitive, isPrimitive, KOTLIN_PRIMITIVES } from './project/known-types';
import type { Project } from './project/project';
import type { TypeRef } from './syntax/ir';
import { locate } from './syntax/locations';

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
      primitive: isDeclaredPrimitive(field.type, field, unit),
      location: locate({ unit, span: field }),
    })),
    serialVersionUID: uid && {
      value: isLiteral ? longValue(uid.value) : undefined,
      location: locate({ unit, span: uid }),
    },
    enumConstants: declaration.enumConstants.map((constant) => constant.name),
    customSerialization: hasCustomSerialization(owner, classes),
    jsonProperties: acceptedNames(owner, classes),
    ignoresUnknown: ignoresUnknownProperties(owner, classes),
  };
}

/** What Kryo needs to know of a class. Undefined where the type of a field is inferred, and so not known. */
export function shapeOf(owner: ProjectClass, project: Project): ClassShape | undefined {
  const { kind, superclass, fields, enumConstants } = describeClass(owner, project);
  if (fields.some(({ type }) => !type)) return undefined;
  const hasConstantBodies = owner.declaration.enumConstants.some(({ body }) => body);
  const declarations = storedFields(owner);
  return {
    kind: kind === 'object' ? 'class' : kind,
    final: kind === 'enum' ? !hasConstantBodies : isFinal(owner),
    superclass: superclass?.name,
    fields: fields.map(({ name, type, primitive }, index) => {
      const written = declarations[index]!.type!;
      const typeArguments = type!.name === '[]' ? [] : type!.args.map((argument) => spelling(argument, true));
      return { name, type: primitiveSpelling(written, primitive) ?? spelling(type!, false), typeArguments };
    }),
    constants: kind === 'enum' ? enumConstants : undefined,
  };
}

/** `int`, `byte[]` and the like, which a JavaType holds boxed. */
function primitiveSpelling({ name, args: [element] }: TypeRef, primitive: boolean): string | undefined {
  if (primitive || isPrimitive(name)) return name.toLowerCase();
  const inner = name === '[]' && element ? primitiveSpelling(element, false) : /^(\w+)Array$/.exec(name)?.[1];
  return inner && (name === '[]' || KOTLIN_PRIMITIVES.includes(inner)) ? `${inner.toLowerCase()}[]` : undefined;
}

function spelling({ name, args, variable }: JavaType, withArguments: boolean): string {
  if (variable) return args[0] ? spelling(args[0], withArguments) : 'java.lang.Object';
  if (name === '[]') return `${spelling(args[0]!, false)}[]`;
  return withArguments && args.length > 0
    ? `${name}<${args.map((argument) => spelling(argument, true)).join(',')}>`
    : name;
}

function longValue(literal: string): string {
  const magnitude = BigInt(literal.replace('-', '').replace(/^0(?=\d)/, '0o'));
  return BigInt.asIntN(64, literal.startsWith('-') ? -magnitude : magnitude).toString();
}
