// `plugins { }` and `apply plugin:`, and what the well-known plug-ins do to a class path.
import { fill, t } from '../../../language/messages';
import { SPRING_BOOT } from '../build-file';
import { KOTLIN } from './dependencies-dsl';
import { keyOf, type Request } from './model';
import { Dsl, isKnownText, plain, textOf, truthOf, UNKNOWN, type Call, type Value } from './script/values';
import { ALL, type ProjectState } from './state';

const UNKNOWN_PLUGIN = t('The Gradle plug-in {id} may add libraries.');

export const MANAGEMENT_PLUGIN = 'io.spring.dependency-management';
export const KOTLIN_PLUGIN = `${KOTLIN}.jvm`;

/** Old names, and the names of classes. */
const ALIASES = new Map(
  Object.entries({
    kotlin: KOTLIN_PLUGIN,
    'spring-boot': SPRING_BOOT,
    SpringBootPlugin: SPRING_BOOT,
    DependencyManagementPlugin: MANAGEMENT_PLUGIN,
    JavaPlugin: 'java',
    JavaLibraryPlugin: 'java-library',
    JavaPlatformPlugin: 'java-platform',
  }),
);
const APPLIES_JAVA = ['java-library', 'application', 'war', 'groovy', 'scala', KOTLIN_PLUGIN];
const PLUGIN_JARS = new Map([
  [`${SPRING_BOOT}:spring-boot-gradle-plugin`, SPRING_BOOT],
  [`${KOTLIN}:kotlin-gradle-plugin`, KOTLIN_PLUGIN],
]);
/** Gradle's own plug-ins, and the old names of Kotlin's. */
const BUILT_IN = new RegExp(
  String.raw`^(?:org\.gradle\.)?(?:java(?:-library|-platform|-base|-test-fixtures)?|application|base|war|groovy|scala|` +
    String.raw`maven(?:-?publish)?|signing|distribution|jacoco[a-z-]*|jvm-test-suite|test-report-aggregation|project-report|` +
    String.raw`checkstyle|pmd|findbugs|idea|eclipse(?:-wtp)?|kotlin-(?:spring|jpa|kapt|allopen|noarg))(?:Plugin)?$`,
  'i',
);
/** These check, format, document, package or publish code, or generate it. They add nothing to a class path. */
const ADDS_NOTHING = new RegExp(
  String.raw`^org\.jetbrains\.kotlin\.(?:plugin\.|kapt)|spotless|sonarqube|asciidoctor|\.jib$|shadow$|lombok|detekt|dokka|` +
    String.raw`ktlint|kotlinter|kover|spotbugs|errorprone|javaformat|git-properties|openapi|publish|licen[sc]e|docker|` +
    String.raw`ben-manes|test-logger|test-retry|dependencycheck|coveralls|flyway|restdocs|\.jmh$|\.ksp$|protobuf$|` +
    String.raw`node-gradle|graalvm\.buildtools|idea-ext|cyclonedx`,
  'i',
);

export function pluginIdOf(name: string): string {
  return ALIASES.get(name) ?? name;
}

/** The plug-in that a dependency of `buildscript` or of `buildSrc` brings. */
export function pluginIn(request: Request): string | undefined {
  return PLUGIN_JARS.get(keyOf(request)) ?? /^(.+)\.gradle\.plugin$/.exec(request.artifact)?.[1];
}

export function applyPlugin(name: string, project: ProjectState): void {
  const { build } = project;
  const id = pluginIdOf(name);
  if (project.plugins.has(id)) return;
  if (!isKnownText(id)) return project.doubt();
  const script = build.conventionScript(id);
  const isFollowed = !!script || [SPRING_BOOT, MANAGEMENT_PLUGIN, KOTLIN_PLUGIN].includes(id);
  if (!isFollowed && !BUILT_IN.test(id) && !ADDS_NOTHING.test(id)) project.doubt(ALL, fill(UNKNOWN_PLUGIN, { id }));
  if (build.run.isUncertain) return isFollowed ? project.doubt() : undefined;

  project.plugins.set(id, project.pluginVersion(id));
  if (APPLIES_JAVA.includes(id)) applyPlugin('java', project);
  if (script) build.applyScript(script, project.dsl!, project);
  if (id === SPRING_BOOT && project.pluginVersion(id)?.startsWith('1.')) applyPlugin(MANAGEMENT_PLUGIN, project);
  else if ([SPRING_BOOT, MANAGEMENT_PLUGIN].includes(id)) importBootsBom(project);
  for (const waiting of [...project.waitingForPlugin]) if (waiting.id === id) waiting.action.configure(new Dsl({}));
}

export function bootBomOf(project: ProjectState): string {
  return `${SPRING_BOOT}:spring-boot-dependencies:${textOf(project.pluginVersion(SPRING_BOOT))}`;
}

/** Boot's plug-in does so as soon as both are applied. */
function importBootsBom(project: ProjectState): void {
  if (!project.plugins.has(SPRING_BOOT) || !project.plugins.has(MANAGEMENT_PLUGIN)) return;
  const [group = '', artifact = '', version = ''] = bootBomOf(project).split(':');
  project.change(ALL, isKnownText(version), () =>
    project.management.boms.push({ group, artifact, version, properties: {} }),
  );
}

interface Wanted {
  id: string;
  version?: string;
  isApplied: boolean;
}

/** What a `plugins { }` block names. */
export function pluginsIn({ block }: Call): Wanted[] {
  const wanted: Wanted[] = [];
  const add = (id: string, version?: Value): Dsl => {
    const plugin: Wanted = { id, version: version ? textOf(version) : undefined, isApplied: true };
    wanted.push(plugin);
    const set = (fields: Partial<Wanted>): Dsl => Object.assign(plugin, fields) && spec;
    const spec: Dsl = new Dsl({
      methods: {
        version: ({ args }) => set({ version: textOf(args[0]) }),
        apply: ({ args }) => set({ isApplied: truthOf(args[0] ?? true) !== false }),
      },
    });
    return spec;
  };
  block?.configure(
    new Dsl({
      // Kotlin names Gradle's own plug-ins, and those of `buildSrc`, with no call.
      get: (name) => (/^(?:java|war|application|groovy|scala|idea|jacoco)$|-/.test(name) ? add(name) : undefined),
      methods: {
        id: ({ args }) => add(textOf(args[0])),
        kotlin: ({ args }) => add(`${KOTLIN}.${textOf(args[0])}`),
        alias({ args }) {
          const entry = plain(args[0] ?? UNKNOWN);
          return entry instanceof Map ? add(textOf(entry.get('pluginId')), entry.get('version')) : add(textOf(UNKNOWN));
        },
      },
    }),
  );
  return wanted;
}

export function usePlugins(call: Call, project: ProjectState): void {
  const wanted = pluginsIn(call);
  for (const { id, version } of wanted) {
    const chosen = versionByRules(id, version, project);
    if (chosen) project.pluginVersions.set(id, chosen);
  }
  for (const { id, isApplied } of wanted) if (isApplied) applyPlugin(id, project);
}

/** What the settings' `eachPlugin` blocks choose. */
function versionByRules(id: string, asked: string | undefined, { build }: ProjectState): string | undefined {
  let version = asked;
  const use = (text: string | undefined): void => void (version = textOf(build.run.stored(text ?? UNKNOWN)));
  const pluginId = new Dsl({
    get: (name) => (name === 'id' ? id : name === 'namespace' ? id.replace(/\.?[^.]*$/, '') : id.split('.').at(-1)),
    plain: () => id,
  });
  const details = new Dsl({
    get: (name) =>
      name === 'requested'
        ? new Map<string, Value>([
            ['id', pluginId],
            ['version', asked ?? null],
          ])
        : undefined,
    methods: {
      useVersion: ({ args }) => use(textOf(args[0])),
      useModule: ({ args }) => use(textOf(args[0]).split(':')[2]),
    },
  });
  for (const rule of build.pluginRules) rule.configure(details);
  return version;
}

/** `project.plugins` and `project.pluginManager`. */
export function pluginContainerDsl(project: ProjectState): Dsl {
  const idIn = ({ args, typeName }: Call): string => pluginIdOf(typeName ?? textOf(args[0]));
  const whenApplied = (call: Call): void => {
    const id = idIn(call);
    if (!call.block) return;
    const action = project.build.run.deferred(call.block);
    const isTracked = isKnownText(id) && !id.endsWith('Plugin');
    if (project.plugins.has(id)) action.configure(new Dsl({}));
    else if (isTracked) project.waitingForPlugin.push({ id, action });
    else project.build.run.within(true, () => action.configure(UNKNOWN));
  };
  return new Dsl({
    methods: {
      apply: (call) => applyPlugin(idIn(call), project),
      hasPlugin: (call) => (isKnownText(idIn(call)) ? project.plugins.has(idIn(call)) : UNKNOWN),
      withId: whenApplied,
      withType: whenApplied,
      withPlugin: whenApplied,
    },
  });
}
