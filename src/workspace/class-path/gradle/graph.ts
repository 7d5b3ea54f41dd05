// Which version of each library Gradle takes: the highest that anything on the class path asks for.
import type { Artifact } from '../../../analyze/project/binaries';
import { keyOf, type Request } from '../../../analyze/project/gradle/model';
import type { Exclusion } from '../../../analyze/project/pom/read-pom';
import { commonExclusions, isExcluded } from './exclusions';
import type { Variant } from './metadata';
import { chooseVersion } from './versions';

const MAX_ROUNDS = 30;

export interface Catalog {
  /** Undefined if it is not on this machine. */
  variantOf(request: Request, version: string): Variant | undefined;
  versionsOf(group: string, artifact: string): string[];
  /** A request after all that is forced and managed. */
  rewrite(request: Request): Request;
  pause: () => Promise<void>;
}

export interface Node {
  library: Artifact;
  /** The first that asked for it. */
  request: Request;
  variant: Variant | undefined;
  /** What is excluded on every path to it. */
  exclusions: Exclusion[];
  /** The classifiers that are asked for. An empty one stands for the variant's own jars. */
  classifiers: Set<string>;
  children: Set<Node>;
}

export interface Graph {
  /** The nearest first. The first is the project itself. */
  nodes: Node[];
  /** False if the versions keep changing one another. */
  isSettled: boolean;
}

/** A version that loses takes its dependencies with it, so the graph is walked until no version changes. */
export async function graphOf(root: Variant, catalog: Catalog): Promise<Graph> {
  let versions = new Map<string, string>();
  for (let round = 1; ; round++) {
    const walk = new Walk(catalog, versions);
    const nodes = await walk.from(root);
    versions = walk.chosenVersions();
    const isSettled = nodes
      .slice(1)
      .every(
        ({ library, request }) => request.project !== undefined || versions.get(keyOf(library)) === library.version,
      );
    if (isSettled || round === MAX_ROUNDS) return { nodes, isSettled };
  }
}

class Walk {
  private readonly nodes = new Map<string, Node>();
  private readonly requests = new Map<string, Request[]>();
  private readonly waiting = new Set<Node>();

  /** `earlier` are the versions that the last walk chose. */
  constructor(
    private readonly catalog: Catalog,
    private readonly earlier: ReadonlyMap<string, string>,
  ) {}

  async from(variant: Variant): Promise<Node[]> {
    const request: Request = { group: '', artifact: '', version: '', project: '', exclusions: [] };
    const root: Node = {
      library: request,
      request,
      variant,
      exclusions: [],
      classifiers: new Set(),
      children: new Set(),
    };
    this.waiting.add(root);
    for (const node of this.waiting) {
      this.waiting.delete(node);
      this.expand(node);
      await this.catalog.pause();
    }
    return [root, ...this.nodes.values()];
  }

  chosenVersions(): Map<string, string> {
    return new Map([...this.requests.keys()].map((key) => [key, this.choose(key)]));
  }

  private expand(parent: Node): void {
    const { requests = [], exclusions: own = [] } = parent.variant ?? {};
    const exclusions = [...parent.exclusions, ...own];
    const isEnforced = parent.request.platform === 'enforced';
    const kept = requests
      .filter((one) => !isExcluded(one, exclusions))
      .map((one) => this.catalog.rewrite(one))
      .map((one) =>
        isEnforced || one.platform === 'enforced' ? { ...one, strictly: one.strictly || one.version } : one,
      );
    for (const request of kept.filter(({ project }) => project === undefined)) {
      const others = this.requests.get(keyOf(request));
      if (others) others.push(request);
      else this.requests.set(keyOf(request), [request]);
    }
    for (const request of kept.filter(({ isConstraint }) => !isConstraint)) {
      const child = this.reach(request, [...exclusions, ...request.exclusions]);
      child.classifiers.add(request.classifier ?? '');
      parent.children.add(child);
    }
  }

  private reach(request: Request, exclusions: Exclusion[]): Node {
    const { group, artifact, project, platform = '' } = request;
    const key = keyOf(request);
    const id = `${project || key} ${platform}`;
    let node = this.nodes.get(id);
    if (!node) {
      const version = project === undefined ? this.earlier.get(key) || this.choose(key) : '';
      const variant = this.catalog.variantOf(request, version);
      node = {
        library: { group, artifact, version },
        request,
        variant,
        exclusions,
        classifiers: new Set(),
        children: new Set(),
      };
      this.nodes.set(id, node);
      this.waiting.add(node);
    } else if (!node.exclusions.every((one) => isExcluded(one, exclusions))) {
      node.exclusions = commonExclusions(node.exclusions, exclusions);
      this.waiting.add(node);
    }
    return node;
  }

  private choose(key: string): string {
    const requests = this.requests.get(key)!;
    return chooseVersion(requests, () => this.catalog.versionsOf(requests[0]!.group, requests[0]!.artifact));
  }
}
