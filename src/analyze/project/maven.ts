import { javaAt, managedByProperties, openedJdkIn, SPRING_BOOT, type BuildFile, type Dependency } from './build-file';
import { EffectivePoms } from './pom/effective-pom';
import type { Expand } from './pom/placeholders';
import { PLAIN_INVOCATION } from './pom/profiles';
import { readPom } from './pom/read-pom';

const JAVA_PROPERTIES = ['maven.compiler.release', 'maven.compiler.target', 'java.version'];

/** What the workspace's POMs say by themselves, with no repository. One in mid-edit still marks a module. */
export function readPoms(texts: ReadonlyMap<string, string>): BuildFile[] {
  const poms = [...texts].map(([file, text]) => readPom(file, text));
  const effective = new EffectivePoms(poms, PLAIN_INVOCATION);
  const opened = new Map([...texts].map(([file, text]) => [file, openedJdkIn(text)]));
  return poms.map((pom) => {
    const { group, artifact, files, dependencies, managed, missing, properties, expand } = effective.of(pom);
    return {
      file: pom.file,
      group,
      artifact,
      dependencies: dependencies.filter(({ scope }) => scope !== 'test').map(plain),
      managed: [
        // Boot's parent or BOM tells Boot's version better than one managed starter does.
        ...missing.filter((one) => one.group === SPRING_BOOT),
        ...managed.values(),
        ...missing.filter((one) => one.group !== SPRING_BOOT),
        ...javaOf(expand),
        ...files.flatMap((file) => opened.get(file) ?? []),
        ...managedByProperties(properties).map((one) => ({ ...one, version: expand(one.version ?? '') })),
      ].map(plain),
    };
  });
}

function javaOf(expand: Expand): Dependency[] {
  return JAVA_PROPERTIES.flatMap((name) => javaAt(/^(?:1\.)?(\d+)/.exec(expand(`\${${name}}`))?.[1]));
}

function plain({ group, artifact, version }: Dependency): Dependency {
  return { group, artifact, version: version || undefined };
}
