// The serialVersionUID that the last build gave a class which declares none.
import { relative } from 'node:path';
import type { ClassDescription } from '../../model/class-description';
import { hasAccess, type ClassFile, type CompiledMember } from '../compiled/class-file';
import { serialVersionOf } from '../compiled/serial-version';
import type { ProjectClass } from '../project/classes';
import type { Project } from '../project/project';

/** The plug-ins of Hibernate, Ebean and EclipseLink, which add members to entities after the compiler has run. */
const ENHANCERS = /hibernate-enhance|hibernate-maven-plugin|org\.hibernate\.orm['"]|ebean|staticweave/i;
const ENTITY = /^(?:Entity|Embeddable|MappedSuperclass)$/;
const ENHANCED_MEMBER = /^(?:\$\$_hibernate_|_ebean_|_persistence_)/;

type BuiltUid = Pick<ClassDescription, 'computedUid' | 'classFile' | 'isBuildStale' | 'buildMayDiffer'>;

/** `builds` are the texts of the build files above the class. */
export function builtUid(owner: ProjectClass, builds: readonly string[], project: Project): BuiltUid {
  const { name, unit, declaration } = owner;
  const { directory } = project.modules.of(unit.file);
  const output = project.binaries.outputOf(name, unit.file, directory);
  if (!output) return {};
  const classFile = classFileLabel(output.path, directory);
  const stale = { classFile, isBuildStale: true };
  if (output.isStale) return stale;
  const mayBeEnhanced =
    declaration.annotations.some((one) => ENTITY.test(one.name)) && builds.some((text) => ENHANCERS.test(text));
  const built = project.compiled.withFile(output.path, (file): BuiltUid => {
    const { value, isComputed } = serialVersionOf(file);
    if (!isComputed || !mayBeBuiltFrom(file, owner)) return stale;
    const lacksEnhancement = mayBeEnhanced && !file.methods.some((one) => ENHANCED_MEMBER.test(one.name));
    const buildMayDiffer = showsEclipse(file) ? 'compiler' : lacksEnhancement ? 'enhancer' : undefined;
    return { classFile, computedUid: value, buildMayDiffer };
  });
  return built ?? stale;
}

export function classFileLabel(path: string, moduleDirectory: string): string {
  return relative(moduleDirectory, path).replaceAll('\\', '/');
}

/** A file's time can mislead: a source that is copied or unpacked keeps its old one. Kotlin renames members. */
function mayBeBuiltFrom(file: ClassFile, { name, declaration, unit }: ProjectClass): boolean {
  const built = new Set([...file.fields, ...file.methods].map((member) => member.name));
  const declared = unit.language === 'java' ? [...declaration.fields, ...declaration.methods] : [];
  return file.name === name && declared.every((member) => built.has(member.name));
}

/** Eclipse's compiler gives most classes the UID that javac gives. These are the marks of those for which it does not. */
export function showsEclipse(file: ClassFile): boolean {
  const isEclipses = ({ name, descriptor }: CompiledMember): boolean =>
    /^(?:\$SWITCH_TABLE\$|access\$\d\d?$)/.test(name) ||
    (name === '<init>' && !/(?:\$\d+|DefaultConstructorMarker|SerializationConstructorMarker);\)V$/.test(descriptor));
  return (
    file.methods.some((one) => hasAccess(one, 'synthetic') && isEclipses(one)) ||
    // It writes a class file for source with errors too, as if Lombok is not installed in the IDE.
    file.pool.mentions('Unresolved compilation problem')
  );
}
