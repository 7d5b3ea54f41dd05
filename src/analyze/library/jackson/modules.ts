import { t } from '../../../language/messages';
import { NULL_VALUE, simpleName, type JavaType } from '../../../model/java-types';
import { Model, type Call } from '../../evaluate/model';
import type { Scope } from '../../evaluate/scope';
import { modelOf, objectOf, typeOf, unknown, type Value } from '../../evaluate/values';
import { isType, knownType, libraryName } from '../../project/known-types';
import { Additions, ingredientsOf } from '../arguments';
import type { LibraryPart } from '../part';
import { withModulesIfPresent } from './class-path';
import { changeForClasses } from './handlers';
import { adding, forgetting, inOrder, unreadCall, withFacts, withTyping, type Change } from './mapper-state';

export const WITH_NULL_VALUE = adding('handlers', { type: NULL_VALUE, direction: 'write', by: 'NullValueSerializer' });

const SECURITY_MODULE = /^(?:Core|Web|WebServlet|WebServer|OAuth2Client|Cas|Ldap|Saml2)Jackson2Module$/;
const SECURITY_TYPING = withTyping({
  format: 'json-typed',
  dialect: 'jackson-property',
  typing: 'NON_FINAL',
  hintProperty: '@class',
});

/** Each of Spring Security's modules does this, unless the mapper has default typing already. */
export const withSecurityTyping: Change = (state) => {
  if (state.format === 'json-typed') return state;
  return inOrder([SECURITY_TYPING, withFacts({ validator: 'spring-security' })])(state);
};

function withLibraryModule(name: string): Change {
  return inOrder([adding('modules', name), ...(SECURITY_MODULE.test(name) ? [withSecurityTyping] : [])]);
}

/** A module, with what the code has added to it. */
class ModuleModel extends Model {
  override readonly isFluent = true;
  private readonly changes: Additions<Change>;

  constructor(type: JavaType, { machine }: Scope, ...changes: Change[]) {
    super(type);
    this.changes = new Additions(machine.heap);
    this.changes.add(...changes);
  }

  get change(): Change {
    const doubt = adding('unread', t("The contents of one of the mapper's modules depend on a condition."));
    return inOrder([...this.changes.items, ...(this.changes.isCertain ? [] : [doubt])]);
  }

  call(call: Call): Value | undefined {
    if (/^(?:setupModule|get\w+|version|toString)$/.test(call.name)) return unknown();
    if (call.name !== 'build') this.changes.add(changeForClasses(call) ?? unreadCall(call.name));
    return call.self;
  }

  override escape({ name }: Call): void {
    this.changes.add(unreadCall(name));
  }
}

/** What registering it does, apart from a `setupModule` method of the project's. */
export function changeByModule(module: Value): Change {
  const model = modelOf(module, ModuleModel);
  if (model) return model.change;
  const type = module.kind === 'class' ? module.type : typeOf(module);
  if (isType(type, 'LibraryModules')) return forgetting(t('The mapper has modules that cannot be followed.'));
  const isNew = module.kind === 'class' || !!ingredientsOf(module);
  if (type && isNew && libraryName(type)) return withLibraryModule(simpleName(type));
  if (type && isNew && !type.file) {
    return adding('unread', t('The module {module} is not in the workspace.', { module: simpleName(type) }));
  }
  // An injected module may have been given more, but its class says what it has at least.
  const isNamed = isType(type, 'JavaTimeModule', 'KotlinModule', 'ParameterNamesModule', 'Jdk8Module');
  return inOrder([
    adding('modules', ...(isNamed ? [simpleName(type!)] : [])),
    adding('unread', t('The mapper has a module that cannot be followed.')),
  ]);
}

function libraryModule(name: string, scope: Scope): Model {
  return new ModuleModel(knownType(name), scope, withLibraryModule(name));
}

/** Which of the others are there depends on Spring Security's jars. They only add mix-ins for those jars' classes. */
function securityModules({ scope }: Call): Value {
  const change = inOrder([
    withLibraryModule('CoreJackson2Module'),
    withModulesIfPresent(['JavaTimeModule'], scope.machine.container.modules),
  ]);
  const type = knownType('SimpleModule');
  return { kind: 'list', items: [objectOf(new ModuleModel(type, scope, change))], type: knownType('List') };
}

/** For Jackson 3, each module adds its own classes to a validator. */
function securityModules3({ scope }: Call): Value {
  const change = inOrder([
    adding('modules', 'CoreJacksonModule'),
    SECURITY_TYPING,
    withFacts({ validator: 'unknown' }),
  ]);
  return objectOf(new ModuleModel(knownType('SimpleModule'), scope, change));
}

/** A library that offers its modules as Spring Security does may switch typing on as that does. */
function libraryModules({ name, self }: Call): Value | undefined {
  return name === 'getModules' && self.kind === 'static' ? unknown(knownType('LibraryModules')) : undefined;
}

export const JACKSON_MODULES: LibraryPart = {
  onValue: libraryModules,
  constructors: {
    'SimpleModule Module JacksonModule': ({ scope }, type) => new ModuleModel(type, scope),
    'JavaTimeModule JSR310Module Jdk8Module ParameterNamesModule KotlinModule': ({ scope }, type) =>
      libraryModule(simpleName(type), scope),
    Builder: ({ scope }, { name }) =>
      name.endsWith('KotlinModule$Builder') ? libraryModule('KotlinModule', scope) : undefined,
  },
  statics: {
    kotlinModule: ({ scope }) => objectOf(libraryModule('KotlinModule', scope)),
    'SecurityJackson2Modules.getModules': securityModules,
    'SecurityJacksonModules.getModules': securityModules3,
  },
};
