// Which configuration classes in a module's jars lead to Redis. The answers are kept on disk, so most jars stay closed.
import { beforeLastDot } from '../../../model/java-types';
import { classEntry, entryPath, splitEntryPath, type Jar } from '../../project/binaries';
import type { ProjectClass } from '../../project/classes';
import type { Module } from '../../project/modules';
import type { Project } from '../../project/project';
import { attributeOf, type Node } from '../../syntax/ir';
import { someNode } from '../../syntax/walk';
import { annotationName, isFramework, selectionOf } from './references';

/** A class, with what it and the classes that it loads from the same jar come to. */
export interface Lead {
  name: string;
  touchesRedis: boolean;
  /** The classes of other jars that they may load, and the packages that they scan. */
  classes: string[];
  packages: string[];
}

/** The annotations by which a scan may find a class. A starter's own, which carries one of these, counts too. */
const MAY_BE_COMPONENT = /(?:Component|Service|Repository|Controller(?:Advice)?|Configuration|\/Named);/;

/** It must rest on this jar alone, since it is kept for every project that has the jar. */
export function leadFrom(name: string, jar: string, project: Project): Lead {
  const { compiled, binaries } = project;
  const [names, classes, packages] = [new Set([name]), new Set<string>(), new Set<string>()];
  for (const one of names) {
    if (!binaries.entriesOf(jar).has(classEntry(one))) {
      classes.add(one);
      continue;
    }
    const path = entryPath(jar, classEntry(one));
    if (compiled.touchesRedis(path)) return { name, touchesRedis: true, classes: [], packages: [] };
    const owner = compiled.at(path);
    for (const next of owner ? mayLoad(owner) : []) if (!isFramework(next, project)) names.add(next);
    for (const next of owner ? mayScan(owner) : []) packages.add(next);
  }
  return { name, touchesRedis: false, classes: [...classes], packages: [...packages] };
}

function mayLoad(owner: ProjectClass): string[] {
  const { annotations } = owner.declaration;
  const { superclass, interfaces, nested } = owner.compiled!;
  const imported = annotations
    .filter(({ name }) => name.startsWith('Import'))
    .flatMap(({ args }) => Object.values(args));
  return [
    ...[superclass ?? [], interfaces, nested].flat(),
    ...annotations.map(annotationName),
    ...leavesOf(imported).flatMap((node) => (node.kind === 'class-literal' ? node.type.name : [])),
    ...(selectionOf(owner)?.names ?? []),
  ];
}

function mayScan({ declaration, unit }: ProjectClass): string[] {
  return declaration.annotations
    .filter(({ name }) => name.startsWith('ComponentScan'))
    .flatMap((annotation) => {
      const named = leavesOf(attributeOf(annotation, 'value', 'basePackages', 'basePackageClasses')).map((node) =>
        node.kind === 'class-literal' ? beforeLastDot(node.type.name) : node.kind === 'literal' ? node.value : '',
      );
      return named.some(Boolean) ? named.flatMap((text) => text.split(/[,;\s]+/)).filter(Boolean) : unit.package;
    });
}

function leavesOf(nodes: Node[]): Node[] {
  const found: Node[] = [];
  for (const node of nodes) someNode(node, (one) => found.push(one) < 0);
  return found;
}

/** Spring takes `*` for one part of a package's name, and `**` for any number. */
function scanPattern(scanned: string): RegExp {
  const parts = scanned.split('.').map((part) => {
    return part === '**' ? '(?:[^.]+\\.)*' : `${part.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '[^.]*')}\\.`;
  });
  return new RegExp(`^${parts.join('')}`);
}

export function mayHoldStarter({ group }: Jar, { clients }: Project): boolean {
  return !/^org\.springframework\b/.test(group) && !clients.hasGroup(group);
}

/** The leads of one module's class path. */
export class Leads {
  private readonly scans = new Map<string, Lead[]>();

  constructor(
    private readonly module: Module,
    private readonly project: Project,
  ) {}

  /** Undefined for a class that is in no jar. */
  of(name: string): Lead | undefined {
    const { compiled, binaries } = this.project;
    const path = isFramework(name, this.project) ? undefined : compiled.expectedPathOf(name, this.module.directory);
    const { jar } = splitEntryPath(path ?? '') ?? {};
    return jar === undefined
      ? undefined
      : binaries.learned(jar, `lead ${name}`, () => leadFrom(name, jar, this.project));
  }

  /** The classes that a scan of the package may find. */
  inPackage(scanned: string): Lead[] {
    const { compiled, binaries } = this.project;
    const pattern = scanPattern(scanned);
    const learn = (jar: string): Lead[] =>
      [...binaries.entriesOf(jar)]
        .filter((entry) => entry.endsWith('.class'))
        .map((entry) => entry.slice(0, -'.class'.length).replaceAll('/', '.'))
        .filter((name) => pattern.test(`${beforeLastDot(name)}.`))
        .filter((name) => compiled.mentions(entryPath(jar, classEntry(name)), MAY_BE_COMPONENT))
        .sort()
        .map((name) => leadFrom(name, jar, this.project))
        .filter(({ touchesRedis, classes, packages }) => touchesRedis || classes.length + packages.length > 0);
    if (!this.scans.has(scanned)) {
      const jars = (this.module.classPath?.jars ?? [])
        .filter((jar) => mayHoldStarter(jar, this.project))
        .filter(({ path }) => compiled.packagesOf(path).some((name) => pattern.test(`${name}.`)));
      this.scans.set(
        scanned,
        jars.flatMap(({ path }) => binaries.learned(path, `scan ${scanned}`, () => learn(path))),
      );
    }
    return this.scans.get(scanned)!;
  }

  reachesRedis(lead: Lead | undefined, seen = new Set<string>()): boolean {
    if (!lead || seen.has(lead.name)) return false;
    seen.add(lead.name);
    return (
      lead.touchesRedis ||
      lead.classes.some((name) => this.reachesRedis(this.of(name), seen)) ||
      lead.packages.some((name) => this.inPackage(name).some((one) => this.reachesRedis(one, seen)))
    );
  }
}
