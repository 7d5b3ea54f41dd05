// What an application tells fastjson for the whole JVM. Any class may do so, and so may a properties file.
import { simpleName } from '../../../model/java-types';
import { evaluate } from '../../evaluate/evaluate';
import { entryArguments } from '../../evaluate/singletons';
import { runBody } from '../../evaluate/invocation';
import { Machine, NO_CONTAINER } from '../../evaluate/machine';
import type { Call, Library } from '../../evaluate/model';
import { framesOutward, type Scope } from '../../evaluate/scope';
import { literalOf, objectOf, unknown, type Value } from '../../evaluate/values';
import type { ProjectClass } from '../../project/classes';
import { isType } from '../../project/known-types';
import type { Project } from '../../project/project';
import { readSettings, settingKey } from '../../project/settings';
import { isTestFile } from '../../project/sources';
import type { Node } from '../../syntax/ir';
import { someNode } from '../../syntax/walk';
import type { LibraryPart } from '../part';
import { apiOf, optionsIn, OptionsModel, optionsSetBy, unreadCall, type Api, type Options } from './options';

interface GlobalSetting {
  isForFastjson2: boolean;
  options: Options;
}

const WORDS = [
  ...['ParserConfig', 'SerializeConfig', 'JSONFactory', 'JSON.config', 'JSON.register', 'JSON.mixIn', 'JSON.addMixIn'],
  ...['JSON.DEF', '.parser.autoType', '.parser.safeMode'],
];
const JSON_SETTER = /^(?:config|register|mixIn|addMixIn|setDEF)/;
const PROPERTIES = ['fastjson', 'fastjson2'].flatMap((prefix) =>
  ['autoTypeAccept', 'autoTypeSupport', 'safeMode'].map((name) => `${prefix}.parser.${name}`),
);

/** Only a machine that looks for these settings has a list. */
const found = new WeakMap<Machine, GlobalSetting[]>();

function note(options: Options[], api: Api, { machine }: Scope): Value {
  found.get(machine)?.push(...options.map((one) => ({ isForFastjson2: api === 2, options: one })));
  return unknown();
}

/** The ParserConfig, SerializeConfig or provider that all of fastjson shares. */
class GlobalConfig extends OptionsModel {
  constructor(
    private readonly api: Api,
    scope: Scope,
  ) {
    super(scope, false);
  }

  override call(call: Call): Value | undefined {
    const options = optionsSetBy(call);
    return options && note([options], this.api, call.scope);
  }
}

function propertyOptions(name: string, value: string | undefined): Options {
  if (value === undefined) return unreadCall('setProperty');
  if (name.endsWith('Accept')) return { accepted: value.split(',').map((one) => one.trim()), acceptedBy: 'provider' };
  return { readFeatures: value === 'true' ? [name.endsWith('safeMode') ? 'SafeMode' : 'SupportAutoType'] : [] };
}

function onValue({ name, self, args, scope }: Call): Value | undefined {
  if (self.kind !== 'static' || !found.has(scope.machine)) return undefined;
  const property = name === 'setProperty' ? PROPERTIES.find((one) => one === literalOf(args[0])) : undefined;
  if (property) return note([propertyOptions(property, literalOf(args[1]))], property.includes('2') ? 2 : 1, scope);
  if (!isType(self.type, 'JSON') || !JSON_SETTER.test(name)) return undefined;
  const [first] = args;
  const list = first?.kind === 'symbol' && first.owner.name.includes('JSONReader') ? 'readFeatures' : 'writeFeatures';
  const isSwitchedOn = name === 'config' && args.every((one) => one.kind !== 'constant' || one.value === 'true');
  return note(isSwitchedOn ? optionsIn(args, list, name) : [unreadCall(name)], apiOf(self.type, scope), scope);
}

function maySetGlobally(node: Node): boolean {
  if (node.kind === 'literal') return PROPERTIES.includes(node.value);
  if (node.kind === 'call' && node.target?.kind === 'name' && simpleName(node.target) === 'JSON') {
    return JSON_SETTER.test(node.name);
  }
  return (
    'name' in node &&
    /^(?:ParserConfig|SerializeConfig|JSONFactory|DEF+AULT_\w+_(?:FEATURE|FORMAT))$/.test(simpleName(node))
  );
}

/** Each method that names the shared configuration is taken to run at start-up. */
function settingsIn(owner: ProjectClass, project: Project, library: Library): GlobalSetting[] {
  const machine = new Machine(project, library, NO_CONTAINER, project.modules.of(owner.unit.file).versions);
  const settings: GlobalSetting[] = [];
  found.set(machine, settings);
  const { initializers, constructors, methods, fields } = owner.declaration;
  for (const method of [...initializers, ...constructors, ...methods]) {
    if (!someNode(method.body, maySetGlobally)) continue;
    machine.runRoot(owner, method, { atStartUp: true, method, unlisted: true }, (scope) =>
      runBody(method, entryArguments(method, scope), scope),
    );
  }
  for (const { value } of fields) {
    if (value && someNode(value, maySetGlobally)) machine.peek(owner, (scope) => evaluate(value, scope));
  }
  return settings;
}

function settingsOf(directories: string[], project: Project, library: Library): GlobalSetting[] {
  const { sources, modules, classes } = project;
  const isPart = (file: string): boolean => !isTestFile(file) && directories.includes(modules.of(file).directory);
  const inCode = sources
    .mentioning(WORDS)
    .filter(isPart)
    .flatMap((file) => classes.parsed(file).classes)
    .flatMap((owner) => settingsIn(owner, project, library));
  const inFiles = sources
    .supportFiles()
    .filter((file) => /[\\/]fastjson2?\.properties$/.test(file) && isPart(file))
    .flatMap((file) => {
      const { values } = readSettings(file, sources.text(file) ?? '');
      return PROPERTIES.flatMap((name) =>
        (values.get(settingKey(name)) ?? []).map((value) => ({
          isForFastjson2: name.includes('2'),
          options: propertyOptions(name, value),
        })),
      );
    });
  return [...inCode, ...inFiles];
}

/** The compatible classes take the settings of both. */
export function globalOptions(api: Api, { machine, frame }: Scope): Options[] {
  if (found.has(machine)) return [];
  const { project, library, container } = machine;
  const directories = [...new Set(container.modules.flatMap(({ reaches }) => reaches))];
  // A serializer in a jar is no bean, and often changes the settings in its static block.
  const running = [...framesOutward(frame)].flatMap(({ owner }) =>
    owner.compiled ? project.classes.lineage(owner) : [],
  );
  const inJars = [...new Set([...container.jarClasses(), ...running].map(({ unit }) => unit.file))].flatMap((file) =>
    project.memo.compared(`fastjson settings in ${file}`, () =>
      project.classes.parsed(file).classes.flatMap((owner) => settingsIn(owner, project, library)),
    ),
  );
  const own = project.memo.compared(`fastjson settings ${directories.join()}`, () =>
    settingsOf(directories, project, library),
  );
  return [...inJars, ...own]
    .filter(({ isForFastjson2 }) => api === 'compatible' || isForFastjson2 === (api === 2))
    .map(({ options }) => options);
}

export const FASTJSON_GLOBALS: LibraryPart = {
  onValue,
  statics: {
    'ParserConfig.getGlobalInstance ParserConfig.global SerializeConfig.getGlobalInstance SerializeConfig.globalInstance':
      ({ scope }) => objectOf(new GlobalConfig(1, scope)),
    'JSONFactory.getDefaultObjectReaderProvider JSONFactory.getDefaultObjectWriterProvider': ({ scope }) =>
      objectOf(new GlobalConfig(2, scope)),
  },
};
