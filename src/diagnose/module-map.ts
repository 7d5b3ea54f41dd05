import { dirname, sep } from 'node:path';

/** `dependent`: the other module depends on the reader's, so the reader may run inside it. */
type Relation = 'same' | 'dependency' | 'dependent' | 'apart';

/** Which of a workspace's modules can load which others' classes. */
export class ModuleMap {
  private readonly reaches: ReadonlyMap<string, readonly string[]>;

  constructor(modules: Iterable<readonly [folder: string, reaches: readonly string[]]>) {
    this.reaches = new Map(modules);
  }

  relation(reader: string, path: string): Relation {
    const [from, to] = [this.moduleOf(reader), this.moduleOf(path)];
    if (from === to) return 'same';
    // Code outside every module may be built with any.
    if (from === undefined || to === undefined || this.reaches.get(from)!.includes(to)) return 'dependency';
    return this.reaches.get(to)!.includes(from) ? 'dependent' : 'apart';
  }

  /** The modules with whose jars the reader may run: its own, and those that depend on it. */
  hostsOf(reader: string | undefined): string[] {
    const own = reader === undefined ? undefined : this.moduleOf(reader);
    return [...this.reaches].flatMap(([folder, reaches]) => (own === undefined || reaches.includes(own) ? folder : []));
  }

  /** Those that the reader would load, if it has several to choose from. */
  nearest<Item>(reader: string, items: readonly Item[], pathOf: (item: Item) => string): Item[] {
    const related = (relation: Relation): Item[] =>
      items.filter((item) => this.relation(reader, pathOf(item)) === relation);
    // Without build files, two services are one module, and only their folders tell them apart.
    const own = related('same');
    const closest = Math.max(...own.map((item) => sharedFolders(reader, pathOf(item))));
    if (own.length > 0) return own.filter((item) => sharedFolders(reader, pathOf(item)) === closest);
    const dependencies = related('dependency');
    return dependencies.length > 0 ? dependencies : related('dependent');
  }

  private moduleOf(path: string): string | undefined {
    for (let folder = path; ; folder = dirname(folder)) {
      if (this.reaches.has(folder)) return folder;
      if (dirname(folder) === folder) return undefined;
    }
  }
}

function sharedFolders(a: string, b: string): number {
  const [first, second] = [a.split(sep), b.split(sep)];
  const differing = first.findIndex((folder, depth) => folder !== second[depth]);
  return differing < 0 ? first.length : differing;
}
