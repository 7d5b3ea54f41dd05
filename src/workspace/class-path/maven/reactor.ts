// The POMs of a workspace as builds: which one lists which as a module.
import { dirname, join } from 'node:path';
import type { ClassPath } from '../../../analyze/project/binaries';
import { pomAt, type Pom } from '../../../analyze/project/pom/read-pom';
import type { Disk } from '../disk';

const RESOURCE_FOLDER = /[\\/]src[\\/](?:it|test|main[\\/]resources)[\\/]/g;

export class Reactor {
  private readonly aggregators = new Map<string, string>();

  constructor(
    private readonly poms: ReadonlyMap<string, Pom>,
    private readonly disk: Disk,
  ) {
    for (const pom of poms.values()) for (const module of modulesOf(pom)) this.aggregators.set(module, pom.file);
  }

  /** Such as an archetype's template, or a project that a test builds. Nobody fetches its libraries. */
  isResource(file: string): boolean {
    const owners = [...file.matchAll(RESOURCE_FOLDER)].map(({ index }) => join(file.slice(0, index), 'pom.xml'));
    return !this.aggregators.has(file) && owners.some((owner) => this.poms.has(owner));
  }

  fetchOf(file: string): Pick<ClassPath, 'fetchCommand' | 'fetchFile'> {
    const chain = new Set([file]);
    for (const one of chain) if (this.aggregators.has(one)) chain.add(this.aggregators.get(one)!);
    const fetchFile = [...chain].at(-1)!;
    const [script, call] = process.platform === 'win32' ? ['mvnw.cmd', '.\\mvnw'] : ['mvnw', './mvnw'];
    const program = this.disk.exists(join(dirname(fetchFile), script)) ? call : 'mvn';
    return { fetchFile, fetchCommand: `${program} ${this.goalFor(fetchFile)}` };
  }

  /** Maven finds a module that another one needs only if it has compiled it. We need it installed if it is out of sight. */
  private goalFor(top: string): string {
    const members = new Set([top]);
    for (const file of members) {
      const pom = this.poms.get(file);
      if (!pom) return 'install -DskipTests';
      for (const module of modulesOf(pom)) members.add(module);
    }
    return members.size === 1 ? 'dependency:resolve' : 'test-compile';
  }
}

function modulesOf({ file, modules }: Pom): string[] {
  return modules.map((path) => pomAt(path, file));
}
