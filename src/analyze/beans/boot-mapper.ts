// The ObjectMapper that Spring Boot supplies: its defaults, `spring.jackson.*`, and the beans that add to it.
import { t } from '../../language/messages';
import type { JavaType } from '../../model/java-types';
import { isBefore } from '../../model/serializer-facts';
import { callOf } from '../evaluate/calls';
import type { Scope } from '../evaluate/scope';
import { withFoundModules, withModulesIfPresent } from '../library/jackson/class-path';
import { declaredHandler } from '../library/jackson/handlers';
import { MapperModel, springMapper } from '../library/jackson/mapper';
import { adding, inOrder, NEW_MAPPER, NO_CHANGE, withFacts, withFeatures } from '../library/jackson/mapper-state';
import type { Change, MapperState } from '../library/jackson/mapper-state';
import { constantCase, withDateFormat, withNaming } from '../library/jackson/settings';
import { isType, libraryName } from '../project/known-types';
import { annotationOf, attributeOf } from '../syntax/ir';
import type { SpringContainer } from './container';
import { isBeanOf, MARKERS, type BeanDeclaration, type Marker } from './declarations';

const PREFIX = 'spring.jackson.';
const FEATURE_GROUPS = /^(?:SERIALIZATION|DESERIALIZATION|MAPPER|PARSER|GENERATOR|DATATYPE|READ|WRITE|JSON)$/;

export function isMapperBuilder(type: JavaType | undefined): boolean {
  return isType(type, 'Jackson2ObjectMapperBuilder') || !!type?.name.endsWith('.JsonMapper$Builder');
}

/** Also what the injected builder would build. */
export function bootMapper(container: SpringContainer, scope: Scope): MapperModel {
  const { applications, machine } = container;
  const beans = [...new Map(applications.flatMap((one) => one.activeBeans).map((one) => [one.id, one])).values()];
  const mapper = new MapperModel(scope, [defaults(container, scope)]);
  mapper.update(settings(container));
  mapper.update(inOrder(applications.flatMap(({ markers }) => markers).map((one) => changeByMarker(one, scope))));
  if (applications.some(({ doubt }) => doubt)) {
    mapper.update(adding('unread', t('A library outside the workspace may configure the mapper.')));
  }
  const customizers = beans.filter((bean) =>
    isBeanOf(bean, 'Jackson2ObjectMapperBuilderCustomizer', 'JsonMapperBuilderCustomizer'),
  );
  machine.peek(scope.frame.owner, (inner) => {
    const call = callOf('customize', { kind: 'unknown' }, [], inner.frame.root.site, inner);
    for (const bean of beans.filter(isJacksonModule)) mapper.register(container.valueOf(bean, inner), call);
    for (const bean of customizers) mapper.customize(container.valueOf(bean, inner), call);
    return undefined;
  });
  return mapper;
}

function isJacksonModule({ types }: BeanDeclaration): boolean {
  return types.some((type) => /Module$/.test(libraryName(type)) && !/^(?:java|com\.google)\./.test(type.name));
}

function defaults({ machine, modules }: SpringContainer, scope: Scope): MapperState {
  const { boot } = machine.versions;
  if (boot && !isBefore(boot, 4)) return withFoundModules(modules, true)({ ...NEW_MAPPER, library: 'jackson3' });
  if (isBefore(boot, 2)) return springMapper(scope);
  return inOrder([
    withModulesIfPresent(['ParameterNamesModule'], modules),
    withFeatures({
      WRITE_DATES_AS_TIMESTAMPS: false,
      ...(!isBefore(boot, 2, 2) && { WRITE_DURATIONS_AS_TIMESTAMPS: false }),
    }),
  ])(springMapper(scope));
}

function settings({ machine: { project }, modules }: SpringContainer): Change {
  const directories = [...new Set(modules.flatMap(({ reaches }) => reaches))];
  const changes = project.settingNames(directories, PREFIX).map((name) => {
    const [value, other] = new Set(project.setting(directories, name));
    const isFixed = other === undefined && !value?.includes('${');
    const path = name.split('.').slice(2).map(constantCase);
    return (
      changeBySetting(path, isFixed ? value : undefined) ??
      adding('unread', t('It is not known what the setting {name} does to the mapper.', { name }))
    );
  });
  return inOrder(changes);
}

/** `value` is absent if it differs between profiles, or comes from the environment. */
function changeBySetting([group = '', ...rest]: string[], value: string | undefined): Change | undefined {
  const last = rest.at(-1);
  if (last && FEATURE_GROUPS.test(group)) {
    return withFeatures({ [last]: value ? /^(?:true|on|yes)$/i.test(value) : null });
  }
  if (group === 'DATE_FORMAT') return withDateFormat(value && !/Format$/.test(value) ? value : null);
  if (group === 'TIME_ZONE') return withFacts({ timeZone: value ?? null });
  if (group === 'LOCALE' || group === 'JODA_DATE_TIME_FORMAT') return NO_CHANGE;
  if (!value) return undefined;
  if (last && group === 'VISIBILITY') return adding('visibility', { accessor: last, level: constantCase(value) });
  if (/^(?:DEFAULT_PROPERTY|SERIALIZATION)_INCLUSION$/.test(group)) {
    return withFacts({ inclusion: constantCase(value) });
  }
  return group === 'PROPERTY_NAMING_STRATEGY' ? withNaming(value.split(/[.$]/).at(-1)!) : undefined;
}

/** What a class with `@JsonComponent` or `@JsonMixin` adds. */
function changeByMarker({ kind, owner: type }: Marker, scope: Scope): Change {
  const { classes } = scope.machine.project;
  const owner = kind === 'jsonComponent' || kind === 'jsonMixIn' ? classes.of(type) : undefined;
  if (!owner) return NO_CHANGE;
  if (kind === 'jsonMixIn') {
    const targets = attributeOf(annotationOf(owner.declaration, ...MARKERS.jsonMixIn), 'value', 'type').flatMap(
      (node) => (node.kind === 'class-literal' ? classes.resolve(node.type, owner).name : []),
    );
    return adding('mixIns', ...targets.map((target) => ({ target, source: owner.name })));
  }
  const members = classes.parsed(owner.unit.file).classes.filter((one) => one === owner || one.outer === owner);
  const handlers = members.flatMap((member) => declaredHandler(member, scope) ?? []);
  return handlers.length > 0
    ? adding('handlers', ...handlers)
    : adding('unread', t('It is not known what {name} adds to the mapper.', { name: owner.declaration.name }));
}
