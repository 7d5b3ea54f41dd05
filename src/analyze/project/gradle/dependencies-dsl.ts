// `dependencies { }`
import { resolve } from 'node:path';
import { GRADLE_PROJECT } from '../build-file';
import type { Request } from './model';
import { DependencyDsl, FilesDsl, notationsIn, requestOf } from './notation';
import { argumentsOf, Dsl, flattened, isKnownText, textOf, UNKNOWN, type Call, type Value } from './script/values';
import { ALL, type ProjectState } from './state';

export const KOTLIN = 'org.jetbrains.kotlin';

/** A project as scripts hold it. */
export class ProjectDsl extends Dsl {
  constructor(
    readonly project: ProjectState,
    members: Dsl['members'],
  ) {
    super(members);
  }
}

export function dependenciesDsl(project: ProjectState, isConstraint = false): Dsl {
  const held = (request: Request | undefined, configuration = ALL): Value =>
    request ? new DependencyDsl(request, (isKnown, make) => project.change(configuration, isKnown, make)) : UNKNOWN;
  const made = (call: Call, extra: Partial<Request> = {}): Value => {
    const request = requestIn(notationsIn(call)[0] ?? UNKNOWN);
    const dependency = held(request && { ...request, ...extra });
    call.block?.configure(dependency);
    return dependency;
  };

  const add = (name: string, call: Call): Value => {
    const configuration = project.configuration(name);
    const added = notationsIn(call).map((notation) => {
      project.build.run.spend(1);
      if (notation instanceof FilesDsl) {
        project.change(name, notation.paths.every(isKnownText), () => configuration.files.push(...notation.paths));
        return UNKNOWN;
      }
      const request = requestIn(notation);
      if (!request) {
        project.doubt(name);
        return UNKNOWN;
      }
      if (isConstraint) request.isConstraint = true;
      const dependency = held(request, name);
      call.block?.configure(dependency);
      const { isUncertain } = project.build.run;
      const versions = [request.version, request.strictly, request.prefer].join().replaceAll('${bom ', '');
      if (isUncertain || !isKnownText(versions) || request.project === '') project.doubt(name);
      if (!isUncertain) configuration.requests.push(request);
      else if (project === project.build.current) configuration.possible.push(request);
      return dependency;
    });
    return added[0] ?? null;
  };

  return new Dsl({
    get: (name) => (name === 'constraints' ? dependenciesDsl(project, true) : undefined),
    methods: {
      add: (call) => add(configurationIn(call.args[0], project), { ...call, args: call.args.slice(1) }),
      create: (call) => made(call),
      platform: (call) => made(call, { platform: 'plain' }),
      enforcedPlatform: (call) => made(call, { platform: 'enforced' }),
      project(call) {
        const fields = argumentsOf(call, 'path', 'configuration');
        const dependency = held(projectRequest(textOf(fields.get('path')), project));
        call.block?.configure(dependency);
        return (fields.get('configuration') ?? 'default') === 'default' ? dependency : UNKNOWN;
      },
      kotlin: ({ args: [name, version = ''] }) => `${KOTLIN}:kotlin-${textOf(name)}:${textOf(version)}`,
      variantOf: (call) => made(call),
      components: () => project.doubt(),
      modules: ({ block }) => block?.configure(modulesDsl(project)),
    },
    // The configurations of tests and of plug-ins matter only if another extends them.
    call: (call) =>
      project.hasConfiguration(call.name) || /^test[A-Z]|[a-z](?:Implementation|Api|Only)$/.test(call.name)
        ? add(call.name, call)
        : undefined,
  });
}

/** `files(...)` and `fileTree(...)`. A tree stands for all the jars in its folder. */
export function filesOf(call: Call, project: ProjectState): Value {
  const fields = argumentsOf(call, 'dir');
  const patterns = flattened([fields.get('include') ?? fields.get('includes') ?? []]).map(textOf);
  const isFiltered =
    fields.has('exclude') || fields.has('excludes') || patterns.some((one) => !/^[*/]+\.\w+$/.test(one));
  if (call.name === 'fileTree' && isFiltered) return UNKNOWN;
  const paths = call.name === 'files' ? flattened(call.args) : [fields.get('dir')];
  return new FilesDsl(paths.map((path) => resolve(project.directory, textOf(path))));
}

/** `projects.redisCore` */
export function projectAccessor(from: ProjectState, names: string[] = []): Dsl {
  const simple = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');
  return new Dsl({
    get: (name) => projectAccessor(from, [...names, name]),
    plain() {
      const found = names.reduce<ProjectState | undefined>(
        (parent, name) => parent?.children.find((child) => simple(child.name) === simple(name)),
        from.build.root,
      );
      return new DependencyDsl(projectRequest(found?.path ?? `:${names.join(':')}`, from)!, () => {});
    },
  });
}

function requestIn(notation: Value): Request | undefined {
  if (notation instanceof ProjectDsl) return projectRequest(notation.project.path, notation.project);
  const inner = notation instanceof Dsl ? notation.members.plain?.() : undefined;
  return requestOf(inner ?? notation);
}

/** Its `project` is empty if the build has no such project. */
function projectRequest(path: string, from: ProjectState): Request | undefined {
  if (!isKnownText(path)) return undefined;
  const project = from.build.project(path, from, false)?.directory ?? '';
  return { group: GRADLE_PROJECT, artifact: path, version: '', project, exclusions: [] };
}

function configurationIn(value: Value | undefined, project: ProjectState): string {
  const name = textOf(value);
  if (!isKnownText(name)) project.doubt();
  return name;
}

function modulesDsl(project: ProjectState): Dsl {
  const module = ({ args: [old = UNKNOWN], block }: Call): Value | undefined => {
    const replacedBy = ({ args: [current = UNKNOWN] }: Call): void => {
      const [from, to] = [old, current].map(requestOf);
      project.change(ALL, !!from && !!to, () => project.replacements.push([from!, to!]));
    };
    return block?.configure(new Dsl({ methods: { replacedBy } }));
  };
  return new Dsl({ methods: { module } });
}
