// What the plug-in io.spring.dependency-management does: it sets versions as Maven would, and excludes as Maven would.
import type { Artifact } from '../../../analyze/project/binaries';
import { keyOf, type Management } from '../../../analyze/project/gradle/model';
import { EffectivePoms, type EffectivePom } from '../../../analyze/project/pom/effective-pom';
import { PLAIN_INVOCATION } from '../../../analyze/project/pom/profiles';
import type { Exclusion, Pom } from '../../../analyze/project/pom/read-pom';
import type { Repository } from '../repository';
import { isExcluded } from './exclusions';
import type { Node } from './graph';

export interface Managed {
  /** Both are by `keyOf`. */
  versions: Map<string, string>;
  exclusions: Map<string, Exclusion[]>;
  /** A property of the BOMs. */
  property(name: string): string | undefined;
  missing: Artifact[];
  broken: string[];
}

/** It keeps what it has worked out, since the projects of a build mostly import the same BOMs. */
export class Boms {
  private readonly readers = new Map<string, (bom: Artifact) => EffectivePom | undefined>();
  private readonly exclusionsByPom = new Map<EffectivePom, Map<string, Exclusion[]>>();

  constructor(private readonly repository: Repository) {}

  managedBy({ boms, entries, properties }: Management): Managed {
    const found = boms.map((bom) => this.readerWith({ ...properties, ...bom.properties })(bom));
    const poms = found.flatMap((pom) => pom ?? []);
    const imported = poms.flatMap((pom) => [...pom.managed.values()]).filter((one) => one.version && !one.classifier);
    const all = [...imported, ...entries];
    const lost = boms.filter((_, index) => !found[index]);
    return {
      versions: new Map(all.map((one) => [keyOf(one), one.version])),
      exclusions: exclusionsIn(all),
      property: (name) => poms.findLast((pom) => pom.properties.has(name))?.expand(`\${${name}}`),
      missing: [
        ...lost.map(({ group, artifact, version }) => ({ group, artifact, version })),
        ...poms.flatMap((pom) => pom.missing),
      ],
      broken: poms.flatMap((pom) => pom.broken),
    };
  }

  /** The libraries of a graph that Maven would leave out: for it, only the first path to a library counts. */
  excludedByMaven(nodes: Node[], managed: Managed): Exclusion[] {
    const included = new Map<string, { node: Node; exclusions: Exclusion[] }>([
      ['', { node: nodes[0]!, exclusions: [] }],
    ]);
    for (const { node, exclusions } of included.values()) {
      const inPom = node.request.project === undefined ? this.exclusionsOf(node.library) : undefined;
      for (const child of node.children) {
        const key = keyOf(child.library);
        if (included.has(key) || isExcluded(child.library, exclusions)) continue;
        const added = [...(managed.exclusions.get(key) ?? []), ...(inPom?.get(key) ?? [])];
        included.set(key, { node: child, exclusions: [...exclusions, ...added] });
      }
    }
    return nodes.slice(1).flatMap(({ library }) => (included.has(keyOf(library)) ? [] : library));
  }

  private exclusionsOf(library: Artifact): Map<string, Exclusion[]> | undefined {
    const pom = this.repository.pomOf(library);
    if (pom && !this.exclusionsByPom.has(pom)) {
      const counted = [...pom.managed.values(), ...pom.dependencies].filter(
        ({ scope, optional }) => optional !== 'true' && scope !== 'test' && scope !== 'provided',
      );
      this.exclusionsByPom.set(pom, exclusionsIn(counted));
    }
    return pom && this.exclusionsByPom.get(pom);
  }

  /** A project's property takes the place of one with the same name, in a BOM and in all that it imports. */
  private readerWith(properties: Record<string, string>): (bom: Artifact) => EffectivePom | undefined {
    const key = JSON.stringify(properties);
    if (!this.readers.has(key)) {
      const copies = new Map<Pom, Pom>();
      const published = (artifact: Artifact): Pom | undefined => {
        const pom = this.repository.published(artifact);
        if (pom && !copies.has(pom)) {
          const overrides = Object.entries(properties).filter(
            ([name]) => name !== 'version' && pom.properties.has(name),
          );
          copies.set(pom, { ...pom, properties: new Map([...pom.properties, ...overrides]) });
        }
        return pom && copies.get(pom);
      };
      const effective = new EffectivePoms([], PLAIN_INVOCATION, { published, at: () => undefined });
      this.readers.set(key, (bom) => {
        const pom = published(bom);
        return pom && effective.of(pom);
      });
    }
    return this.readers.get(key)!;
  }
}

function exclusionsIn(dependencies: (Artifact & { exclusions: Exclusion[] })[]): Map<string, Exclusion[]> {
  const byKey = new Map<string, Exclusion[]>();
  for (const one of dependencies.filter(({ exclusions }) => exclusions.length > 0)) {
    byKey.set(keyOf(one), [...(byKey.get(keyOf(one)) ?? []), ...one.exclusions]);
  }
  return byKey;
}
