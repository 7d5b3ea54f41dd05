// Gradle's own metadata, which a library may publish beside its POM.
import type { Library, Request } from '../../../analyze/project/gradle/model';

export type Usage = 'runtime' | 'api';

type Json = Partial<Record<string, unknown>>;

/** The variant that a project for the JVM gets. Undefined if there is none, or if the text is not such a file. */
export function variantIn(
  text: string,
  library: Library,
  usage: Usage,
  isPlatform: boolean,
): { requests: Request[]; files: { name: string; published: string }[] } | undefined {
  let variants: Json[];
  try {
    variants = listOf(objectOf(JSON.parse(text)).variants);
  } catch {
    return undefined;
  }
  const fitting = variants.filter((variant) => {
    const capabilities = listOf(variant.capabilities);
    const isOwn = ({ group, name }: Json): boolean => group === library.group && name === library.artifact;
    const attribute = (name: string, usual: string): string => attributeOf(variant, name) || usual;
    return (
      attribute('org.gradle.category', 'library') === (isPlatform ? 'platform' : 'library') &&
      attribute('org.gradle.usage', 'java-runtime').startsWith('java-') &&
      attribute('org.jetbrains.kotlin.platform.type', 'jvm') === 'jvm' &&
      (capabilities.length === 0 || capabilities.some(isOwn))
    );
  });
  const faultsOf = (variant: Json): number =>
    4 * Number(!attributeOf(variant, 'org.gradle.usage').startsWith(`java-${usage}`)) +
    2 * Number(attributeOf(variant, 'org.gradle.jvm.environment') === 'android') +
    Number(/shadowed|embedded/.test(attributeOf(variant, 'org.gradle.dependency.bundling')));
  const [best] = fitting.sort((a, b) => faultsOf(a) - faultsOf(b));
  if (!best) return undefined;
  // A library for several platforms points at another, which is for the JVM alone.
  const elsewhere = best['available-at'] ? [objectOf(best['available-at'])] : [];
  return {
    requests: [
      ...[...elsewhere, ...listOf(best.dependencies)].map(requestOf),
      ...listOf(best.dependencyConstraints).map((one) => ({ ...requestOf(one), isConstraint: true })),
    ],
    files: listOf(best.files).map(({ name, url }) => ({
      name: textOf(name),
      published: textOf(url).split('/').at(-1)!,
    })),
  };
}

function requestOf(dependency: Json): Request {
  const { requires = dependency.version, strictly, prefers, rejects } = objectOf(dependency.version);
  const category = attributeOf(dependency, 'org.gradle.category');
  const { classifier } = objectOf(objectOf(dependency.thirdPartyCompatibility).artifactSelector);
  return {
    group: textOf(dependency.group),
    artifact: textOf(dependency.module),
    version: textOf(requires),
    strictly: textOf(strictly),
    prefer: textOf(prefers),
    rejects: Array.isArray(rejects) ? rejects.map(textOf) : undefined,
    classifier: textOf(classifier) || undefined,
    platform: category === 'platform' ? 'plain' : category === 'enforced-platform' ? 'enforced' : undefined,
    exclusions: listOf(dependency.excludes).map(({ group, module }) => ({
      group: textOf(group),
      artifact: textOf(module),
    })),
  };
}

function attributeOf({ attributes }: Json, name: string): string {
  return textOf(objectOf(attributes)[name]);
}

function objectOf(value: unknown): Json {
  return typeof value === 'object' && value !== null ? value : {};
}

function listOf(value: unknown): Json[] {
  return Array.isArray(value) ? value.map(objectOf) : [];
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}
