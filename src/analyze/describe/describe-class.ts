// From source to the description of a class that src/serializers/ works on.
import { dirname } from 'node:path';
import { findAnnotation, type ClassDescription, type Modifier } from '../../model/class-description';
import type { ProjectClass } from '../project/classes';
import type { Project } from '../project/project';
import { locate } from '../syntax/locations';
import { Describer, withModifiers } from './describer';
import { javaMembers } from './java-members';
import { kotlinMembers } from './kotlin-members';
import { describeConstants } from './members';

/** Spring Boot's parent POM and Gradle plug-in both pass `-parameters` to the compiler. */
const KEEPS_PARAMETER_NAMES =
  /spring-boot-starter-parent|['"]org\.springframework\.boot['"]|-parameters|parameters>true</;
const REWRITING_PLUGINS = /no-?arg|all-?open|plugin\.(?:jpa|spring)|<plugin>(?:jpa|spring)</;

export function describeClass(owner: ProjectClass, project: Project): ClassDescription {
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
  const builds = buildsAbove(unit.file, project);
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
    serialVersionUID: declaredUid(owner),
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
