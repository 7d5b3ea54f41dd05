import { javaIn, managedByProperties, SPRING_BOOT, type BuildFile, type Dependency } from './build-file';
import { EffectivePoms } from './pom/effective-pom';
import { PLAIN_INVOCATION } from './pom/profiles';
import { readPom } from './pom/read-pom';

/** What the workspace's POMs say by themselves, with no repository. One in mid-edit still marks a module. */
export function readPoms(texts: ReadonlyMap<string, string>): BuildFile[] {
  const poms = [...texts].map(([file, text]) => readPom(file, text));
  const effective = new EffectivePoms(poms, PLAIN_INVOCATION);
  const java = new Map([...texts].map(([file, text]) => [file, javaIn(text)]));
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
        ...files.flatMap((file) => java.get(file) ?? []),
        ...managedByProperties(properties).map((one) => ({ ...one, version: expand(one.version ?? '') })),
      ].map(plain),
    };
  });
}

function plain({ group, artifact, version }: Dependency): Dependency {
  return { group, artifact, version: version || undefined };
}
