// `dependencyManagement { }`, of the plug-in io.spring.dependency-management.
import type { Artifact } from '../binaries';
import type { Exclusion } from '../pom/read-pom';
import { bomPlaceholder } from './model';
import { requestOf } from './notation';
import { Dsl, isKnownText, textOf, truthOf, UNKNOWN, type Call, type Value } from './script/values';
import { ALL, type ProjectState } from './state';

export function managementDsl(project: ProjectState): Dsl {
  const { management } = project;
  const withLibrary = (notation: Value | undefined, add: (library: Artifact) => void): void => {
    const request = requestOf(notation ?? UNKNOWN);
    const version = request?.version || request?.strictly || '';
    project.change(ALL, !!version && isKnownText(version), () =>
      add({ group: request!.group, artifact: request!.artifact, version }),
    );
  };

  const mavenBom = ({ args, block }: Call): void =>
    withLibrary(args[0], (bom) => {
      const properties: Record<string, string> = {};
      const bomProperty = ({ args: [name, value] }: Call): void => {
        const entries = name instanceof Map ? name : [[textOf(name), value] as const];
        for (const [key, one] of entries) properties[key] = textOf(one);
      };
      block?.configure(new Dsl({ methods: { bomProperty, bomProperties: bomProperty } }));
      management.boms.push({ ...bom, properties });
    });

  const dependency = ({ args, block }: Call): void =>
    withLibrary(args[0], (library) => {
      const exclusions: Exclusion[] = [];
      const exclude = ({ args: [notation = UNKNOWN] }: Call): void => {
        const excluded = requestOf(notation);
        project.change(ALL, !!excluded, () =>
          exclusions.push({ group: excluded!.group, artifact: excluded!.artifact }),
        );
      };
      block?.configure(new Dsl({ methods: { exclude } }));
      management.entries.push({ ...library, exclusions });
    });

  const dependencySet = ({ args: [set], block }: Call): void => {
    const [group, version] = set instanceof Map ? [set.get('group'), set.get('version')] : textOf(set).split(':');
    const entry = (call: Call): void =>
      dependency({ ...call, args: [[group, call.args[0], version].map(textOf).join(':')] });
    block?.configure(new Dsl({ methods: { entry } }));
  };

  const members = new Map<string, Value>([
    ['imports', new Dsl({ methods: { mavenBom } })],
    ['dependencies', new Dsl({ methods: { dependency, dependencySet } })],
    [
      'importedProperties',
      new Dsl({ get: bomPlaceholder, methods: { get: ({ args }) => bomPlaceholder(textOf(args[0])) } }),
    ],
  ]);
  return new Dsl({
    get: (name) => members.get(name),
    set(name, value) {
      const field =
        name === 'applyMavenExclusions'
          ? 'appliesMavenExclusions'
          : name === 'overriddenByDependencies' && 'isOverriddenByDependencies';
      if (field) project.change(ALL, truthOf(value) !== undefined, () => (management[field] = !!truthOf(value)));
      return !!field;
    },
    // What is managed for one configuration alone is not followed.
    call({ name }) {
      const isForClassPath = project.hasConfiguration(name) || name === 'configurations';
      if (isForClassPath) project.doubt();
      return isForClassPath || /^test[A-Z]|^resolutionStrategy$/.test(name) ? null : undefined;
    },
  });
}
