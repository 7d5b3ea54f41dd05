// From source or a class file to the description of a class that src/serializers/ works on.
import { dirname } from 'node:path';
import { findAnnotation, has, type ClassDescription, type Modifier } from '../../model/class-description';
import { hasAccess, type ClassFile } from '../compiled/class-file';
import { serialVersionOf } from '../compiled/serial-version';
import { splitEntryPath } from '../project/binaries';
import type { ProjectClass } from '../project/classes';
import type { Project } from '../project/project';
import { annotationOf } from '../syntax/ir';
import { locate } from '../syntax/locations';
import { builtUid, classFileLabel } from './built-uid';
import { compiledMembers, isCompiledKotlin } from './compiled-members';
import { Describer, withModifiers } from './describer';
import { javaMembers } from './java-members';
import { kotlinMembers } from './kotlin-members';
import { describeConstants } from './members';
import { uidDeclaration } from './uid-declaration';

/** Spring Boot's parent POM and Gradle plug-in both pass `-parameters` to the compiler. */
const KEEPS_PARAMETER_NAMES =
  /spring-boot-starter-parent|['"]org\.springframework\.boot['"]|-parameters|parameters>true</;
const REWRITING_PLUGINS = /no-?arg|all-?open|plugin\.(?:jpa|spring)|<plugin>(?:jpa|spring)</;

export function describeClass(owner: ProjectClass, project: Project): ClassDescription {
  return owner.compiled ? describeCompiled(owner, owner.compiled, project) : describeSource(owner, project);
}

function describeCompiled(owner: ProjectClass, file: ClassFile, project: Project): ClassDescription {
  const { declaration } = owner;
  const describer = new Describer(owner, project);
  const isInner = file.outer !== undefined && !hasAccess(file, 'static');
  const members = compiledMembers(describer, isInner);
  const { value, isComputed } = serialVersionOf(file);
  const path = owner.unit.file;
  const library = splitEntryPath(path)?.jar;
  const classFile = library ? undefined : classFileLabel(path, project.modules.of(path).directory);
  return {
    ...describer.member(declaration),
    name: owner.name,
    kind: declaration.kind,
    language: isCompiledKotlin(declaration) ? 'kotlin' : 'java',
    library,
    typeParameters: declaration.typeParameters,
    superclass: declaration.superclass && describer.resolve(declaration.superclass),
    interfaces: declaration.interfaces.map((reference) => describer.resolve(reference)),
    ...members,
    constants: describeConstants(members, describer),
    ...(isComputed
      ? { computedUid: value, classFile }
      : declaration.fields.some(({ name }) => name === 'serialVersionUID') && { serialVersionUID: { value } }),
    isInner,
    isValueClass: !!annotationOf(declaration, 'JvmInline'),
    hasParameterNames: file.methods.some(({ attributes }) => attributes.get('MethodParameters')),
  };
}

function describeSource(owner: ProjectClass, project: Project): ClassDescription {
  const { name, declaration, unit, outer } = owner;
  const { kind, typeParameters, superclass, interfaces, modifiers } = declaration;
  const describer = new Describer(owner, project);
  const members = describer.isKotlin ? kotlinMembers(describer) : javaMembers(describer);
  const self = describer.member(declaration);
  const constants = describeConstants(members, describer);
  const isFinal =
    kind === 'enum'
      ? !constants.some(({ hasBody }) => hasBody)
      : kind === 'record' ||
        (!describer.isKotlin && !!findAnnotation(self, 'Value') && !findAnnotation(self, 'NonFinal'));
  const isAbstract = kind === 'interface' || (describer.isKotlin && modifiers.includes('sealed'));
  const implied: Modifier[] = [
    ...(isFinal ? (['final'] as const) : []),
    ...(isAbstract ? (['abstract'] as const) : []),
  ];
  const isNested = !!outer && kind === 'class' && outer.declaration.kind !== 'interface';
  const serialVersionUID = declaredUid(owner);
  const builds = buildsAbove(unit.file, project);
  const mayBeSerializable = (kind === 'class' || kind === 'object') && (!!superclass || interfaces.length > 0);
  const isUidIgnored = members.fields.some(
    (one) => one.name === 'serialVersionUID' && kind !== 'object' && !(has(one, 'static') && has(one, 'final')),
  );
  const mayComputeUid = mayBeSerializable && (!serialVersionUID || isUidIgnored);
  return {
    ...withModifiers(
      {
        ...self,
        modifiers: self.modifiers.filter((one) => one !== 'final' || (kind !== 'enum' && kind !== 'interface')),
      },
      ...implied,
    ),
    name,
    kind,
    language: describer.isKotlin ? 'kotlin' : 'java',
    typeParameters,
    superclass: superclass && describer.resolve(superclass),
    interfaces: interfaces.map((reference) => describer.resolve(reference)),
    ...members,
    constants,
    serialVersionUID,
    ...(mayComputeUid && { ...builtUid(owner, builds, project), uidDeclaration: uidDeclaration(owner) }),
    isInner: isNested && (describer.isKotlin ? modifiers.includes('inner') : !modifiers.includes('static')),
    isValueClass: modifiers.includes('value') || modifiers.includes('inline'),
    hasParameterNames: keepsParameterNames(builds),
    mayBeRewritten:
      describer.isKotlin &&
      self.annotations.some((one) => !/^(?:Json|Jvm)/.test(one.name)) &&
      (builds.length === 0 || builds.some((text) => REWRITING_PLUGINS.test(text))),
  };
}

/** The texts of the build files of a file's module and of the modules around it. */
function buildsAbove(file: string, { modules, sources }: Project): string[] {
  const texts: string[] = [];
  for (let { build } = modules.of(file); build;) {
    texts.push(sources.text(build.file) ?? '');
    const outer = modules.of(dirname(build.file)).build;
    build = outer === build ? undefined : outer;
  }
  return texts;
}

function keepsParameterNames(builds: string[]): boolean | undefined {
  if (builds.some((text) => KEEPS_PARAMETER_NAMES.test(text))) return true;
  const outermost = builds.at(-1);
  return outermost?.includes('<project') && !outermost.includes('<parent>') ? false : undefined;
}

function declaredUid({ declaration, unit }: ProjectClass): ClassDescription['serialVersionUID'] {
  const companion = declaration.classes.find(({ modifiers }) => modifiers.includes('companion'));
  const uid = [...declaration.fields, ...(companion?.fields ?? [])].find(
    ({ name }) => name === 'serialVersionUID',
  )?.value;
  const isLiteral = uid?.kind === 'literal' && /^-?(?:\d+|0x[\da-f]+)$/i.test(uid.value);
  return uid && { value: isLiteral ? longValue(uid.value) : undefined, location: locate({ unit, span: uid }) };
}

function longValue(literal: string): string {
  const magnitude = BigInt(literal.replace('-', '').replace(/^0(?=\d)/, '0o'));
  return BigInt.asIntN(64, literal.startsWith('-') ? -magnitude : magnitude).toString();
}
