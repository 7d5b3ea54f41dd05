// The auto-configurations that jars list, and the order in which Spring Boot applies them.
import { beforeLastDot } from '../../../model/java-types';
import { isBefore } from '../../../model/serializer-facts';
import { classEntry, entryPath } from '../../project/binaries';
import type { Module } from '../../project/modules';
import type { Project } from '../../project/project';
import { annotationOf, attributeOf, type Node } from '../../syntax/ir';
import { leadFrom, mayHoldStarter, type Lead } from './leads';

const IMPORTS = 'META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports';
const FACTORIES = 'META-INF/spring.factories';
const FACTORY_KEY = /^\s*org\.springframework\.boot\.autoconfigure\.EnableAutoConfiguration\s*[=:](.*)/gm;

/** Boot can drop an auto-configuration early only if its jar has this summary of the conditions. */
const METADATA = 'META-INF/spring-autoconfigure-metadata.properties';
const WEB_NEEDS: Readonly<Record<string, string>> = {
  SERVLET: 'org.springframework.web.context.support.GenericWebApplicationContext',
  REACTIVE: 'org.springframework.web.reactive.HandlerResult',
};

export interface Ordering {
  name: string;
  before: string[];
  after: string[];
  rank: number;
  /** The classes without which Boot drops it before it sorts. */
  needs: string[];
}

/** Boot reads `spring.factories` until 2.7, and the `.imports` file from 2.7 on. */
function listedIn(jar: string, { versions: { boot } }: Module, { binaries }: Project): string[] {
  const { imports, factories } = binaries.learned(jar, 'auto-configurations', () => {
    const textOf = (entry: string): string =>
      Buffer.from((binaries.entriesOf(jar).has(entry) && binaries.read(entryPath(jar, entry))) || [])
        .toString()
        .replace(/^[ \t]*[#!].*/gm, '');
    const namesIn = (text: string): string[] => text.replace(/#.*/g, '').match(/[\w.$]+/g) ?? [];
    const values = [
      ...textOf(FACTORIES)
        .replace(/\\\r?\n/g, '')
        .matchAll(FACTORY_KEY),
    ];
    return { imports: namesIn(textOf(IMPORTS)), factories: namesIn(values.at(-1)?.[1] ?? '') };
  });
  return [...(isBefore(boot, 2, 7) ? [] : imports), ...(!boot || isBefore(boot, 3) ? factories : [])];
}

/** The auto-configurations of other makers than Spring and the client libraries. */
export function starterLeads(module: Module, project: Project): Lead[] {
  return (module.classPath?.jars ?? [])
    .filter((jar) => mayHoldStarter(jar, project))
    .flatMap(({ path }) => {
      const names = listedIn(path, module, project);
      if (names.length === 0) return [];
      return project.binaries.learned(path, `leads ${names.length} ${names[0]}`, () =>
        names.map((name) => leadFrom(name, path, project)),
      );
    });
}

/** Spring's own count too, as each pulls those that it must follow to the front. */
export function orderingsOf(module: Module, project: Project): Ordering[] {
  return (module.classPath?.jars ?? []).flatMap(({ path }) => {
    const names = listedIn(path, module, project);
    if (names.length === 0) return [];
    return project.binaries.learned(path, `ordering ${names.length} ${names[0]}`, () =>
      names.map((name) => orderingOf(name, path, project)),
    );
  });
}

function orderingOf(name: string, jar: string, { compiled, binaries }: Project): Ordering {
  const { declaration } = compiled.beside(entryPath(jar, classEntry(name)), name) ?? {};
  const textOf = (node: Node): string[] =>
    node.kind === 'class-literal' ? [node.type.name] : node.kind === 'literal' ? [node.value] : [];
  const valuesOf = (annotation: string, ...attributes: string[]): string[] =>
    attributes.flatMap((one) => attributeOf(declaration && annotationOf(declaration, annotation), one)).flatMap(textOf);
  const [web] = attributeOf(declaration && annotationOf(declaration, 'ConditionalOnWebApplication'), 'type');
  const needs = [
    ...valuesOf('ConditionalOnClass', 'value', 'name'),
    ...valuesOf('ConditionalOnBean', 'value', 'type'),
    (web?.kind === 'member' && WEB_NEEDS[web.name]) || [],
  ].flat();
  return {
    name,
    needs: binaries.entriesOf(jar).has(METADATA) ? needs : [],
    before: [
      ...valuesOf('AutoConfigureBefore', 'value', 'name'),
      ...valuesOf('AutoConfiguration', 'before', 'beforeName'),
    ],
    after: [...valuesOf('AutoConfigureAfter', 'value', 'name'), ...valuesOf('AutoConfiguration', 'after', 'afterName')],
    rank: Number(valuesOf('AutoConfigureOrder', 'value')[0] ?? 0),
  };
}

/** By name, then by `@AutoConfigureOrder`. Each then waits for those that must come before it. */
export function inBootsOrder(orderings: Ordering[], { directory }: Module, { compiled }: Project): string[] {
  const byName = new Map(orderings.map((one) => [one.name, one]));
  // The package is enough to tell that a library is there, and no jar has to be opened for it.
  const exists = (name: string): boolean =>
    /^javax?\./.test(name) || compiled.hasPackage(beforeLastDot(name), directory);
  const kept = [...byName.values()].filter(({ needs }) => needs.every(exists));
  const known = new Set(kept.sort((a, b) => a.rank - b.rank || (a.name < b.name ? -1 : 1)));
  // One that was dropped still passes an order on, if another names it.
  for (const { before, after } of known) {
    for (const other of [...before, ...after].flatMap((name) => byName.get(name) ?? [])) known.add(other);
  }
  const queue = [...known];
  const [begun, sorted] = [new Set<Ordering>(), [] as string[]];
  const place = (one: Ordering): void => {
    if (begun.has(one)) return;
    begun.add(one);
    for (const other of queue) if (one.after.includes(other.name) || other.before.includes(one.name)) place(other);
    sorted.push(one.name);
  };
  queue.forEach(place);
  return sorted;
}
