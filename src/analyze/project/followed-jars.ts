// Which classes of jars the evaluator follows. To follow every library would cost time, and tell nothing about Redis.
import type { Clients } from '../clients/clients';
import type { CompiledClasses } from '../compiled/compiled-classes';
import { splitEntryPath } from './binaries';
import { isModelled } from './known-types';
import type { Memo } from './memo';
import type { Module, Modules } from './modules';

/** A class of any maker is followed if it has such a name. */
const SETS_SOMETHING_UP = /Redis|(?:Serializer|Codec|Config|Configuration|Application)(?:\$|$)|\.Enable\w+$/;

/** `com.acme` for `com.acme.shop`. On a code host, the account's name belongs to it. */
export function makerOf(group: string): string | undefined {
  return (/^\w+\.git(?:hub|ee|lab)\.[^.]+/.exec(group) ?? /^[^.]+\.[^.]+/.exec(group))?.[0];
}

export class FollowedJars {
  constructor(
    private readonly compiled: CompiledClasses,
    private readonly modules: Modules,
    private readonly memo: Memo,
    private readonly clients: Clients,
  ) {}

  /** The class file for a name in the file `from`, if it is followed. `isGuess` if the class may not exist. */
  pathOf(className: string, from: string, isGuess = false): string | undefined {
    const module = this.modules.of(from);
    const path =
      module.classPath && !isModelled(className) && !this.clients.owning(className)
        ? this.compiled.expectedPathOf(className, module.directory)
        : undefined;
    if (!path) return undefined;
    const { makers, followed } = this.makersIn(module);
    const [maker, namer] = [path, from].map((file) => makers.get(splitEntryPath(file)?.jar ?? ''));
    if (maker !== namer && !followed.has(maker) && !SETS_SOMETHING_UP.test(className)) return undefined;
    return isGuess ? this.compiled.pathOf(className, module.directory) : path;
  }

  /** Each jar's maker. The project's own is followed, and each that has a jar with Redis in its name or packages. */
  private makersIn({ directory }: Module): { makers: Map<string, string>; followed: Set<string | undefined> } {
    return this.memo.derived(`makers in ${directory}`, () => {
      const { group = '', classPath } = this.modules.all().get(directory) ?? {};
      const jars = (classPath?.jars ?? []).map((jar) => ({ ...jar, maker: makerOf(jar.group) ?? jar.group }));
      const withRedis = jars.filter(({ artifact, path }) =>
        [artifact, ...this.compiled.packagesOf(path)].some((name) => name.includes('redis')),
      );
      return {
        makers: new Map(jars.map(({ path, maker }) => [path, maker])),
        followed: new Set([makerOf(group) ?? group, ...withRedis.map(({ maker }) => maker)]),
      };
    });
  }
}
