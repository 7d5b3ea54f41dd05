// A class as Jackson looks at it: with what it inherits, and with the annotations of its mix-ins.
import { t } from '../../language/messages';
import {
  has,
  type ClassDescription,
  type FieldDescription,
  type MethodDescription,
} from '../../model/class-description';
import { erasedName, simpleName, type JavaType } from '../../model/java-types';
import { bound, describe, hierarchyOf, instanceFields, type Level } from '../classes';
import { containerOf } from '../jdk-types';
import { mayHaveOwnJsonForm, mayHaveSecurityMixIn } from '../library-classes';
import { hasUnknownValue, obeyed, type Annotations } from './annotations';
import type { Mapper } from './mapper';
import { inVersionUsed, securityMixIn } from './security';

export interface FieldView {
  field: FieldDescription;
  type?: JavaType;
  annotations: Annotations;
}

export interface MethodView {
  method: MethodDescription;
  owner: ClassDescription;
  /** How far above the class it is declared. */
  depth: number;
  returns?: JavaType;
  annotations: Annotations;
  parameters: { type?: JavaType; annotations: Annotations }[];
}

export interface ClassView {
  type: JavaType;
  described: ClassDescription;
  annotations: Annotations;
  /** Those of superclasses first. */
  fields: FieldView[];
  /** Those that are not static. An overridden one only adds its annotations. */
  methods: MethodView[];
  constructors: MethodView[];
  /** Static methods that return the class. */
  factories: MethodView[];
  /** The names of the class and of the described types above it. */
  lineage: string[];
  hasMixIn: boolean;
  /** A superclass or interface that is not described, and that may add properties. */
  unknownParent?: JavaType;
  /** The collection or map of the JDK's that it extends. Jackson then ignores its properties. */
  container?: JavaType;
  /** Why nothing can be said of how it is written or read. */
  opaque?: string;
}

const NOT_MODELLED = /^(?:JsonFilter|JsonAppend|JsonTypeId|JsonMerge|JacksonInject|JsonKey|JsonIdentityReference)$/;
/** Interfaces of libraries that are known to have no default getter. */
const PLAIN_INTERFACES = /^(?:java|javax|jakarta|kotlin)\.|\.(?:GrantedAuthority|CredentialsContainer)$|^Serializable$/;

export function typeKey({ name, args, primitive }: JavaType): string {
  return args.length > 0 ? `${name}<${args.map(typeKey).join(',')}>` : primitive ? `${name}!` : name;
}

export function viewOf(type: JavaType, mapper: Mapper): ClassView | undefined {
  if (!describe(type.name, mapper.classes)) return undefined;
  return mapper.remember(viewOf, typeKey(type), () => buildView(type, mapper));
}

function buildView(type: JavaType, mapper: Mapper): ClassView {
  const hierarchy = hierarchyOf(type, mapper.classes);
  const { levels, unknownInterface } = withInterfaces(hierarchy.levels, mapper);
  const own = { ...levels[0]!, described: inVersionUsed(levels[0]!.described, mapper) };
  const fields = instanceFields(hierarchy).map(({ field, owner, type: held }): FieldView => {
    const mixedIn = mixInsOf(owner.name, mapper).flatMap((mixIn) =>
      mixIn.fields.filter(({ name }) => name === field.name),
    );
    return { field, type: held, annotations: [...mixedIn, field].flatMap((one) => obeyed(one, owner.name, mapper)) };
  });
  const mixIns = mixInsOf(type.name, mapper);
  const isFactory = (method: MethodDescription): boolean =>
    has(method, 'static') && (method.returns?.name ?? type.name) === type.name;
  const view: ClassView = {
    type,
    described: own.described,
    annotations: levels.flatMap(({ described }) =>
      [...mixInsOf(described.name, mapper), described].flatMap((one) => obeyed(one, one.name, mapper)),
    ),
    fields: fields.filter(
      ({ field }, index) => !fields.slice(index + 1).some((later) => later.field.name === field.name),
    ),
    methods: instanceMethods(levels, mapper),
    constructors: own.described.constructors.map((one) =>
      methodView(
        one,
        own,
        0,
        mixIns.flatMap(({ constructors }) => constructors),
        mapper,
      ),
    ),
    factories: own.described.methods.filter(isFactory).map((one) =>
      methodView(
        one,
        own,
        0,
        mixIns.flatMap(({ methods }) => methods),
        mapper,
      ),
    ),
    lineage: levels.map(({ described }) => described.name),
    hasMixIn: mixIns.length > 0,
    unknownParent: hierarchy.unknownParent ?? unknownInterface,
    container: containerOf(hierarchy.unknownParent?.name ?? '') && hierarchy.unknownParent,
  };
  return { ...view, opaque: whyLibraryIsOpaque(levels, mapper) ?? whyOpaque(view, hierarchy.unknownParent, mapper) };
}

function whyLibraryIsOpaque(levels: Level[], mapper: Mapper): string | undefined {
  const special = levels.find(
    ({ described }) =>
      mayHaveOwnJsonForm(described) || (mayHaveSecurityMixIn(described) && mapper.has('CoreJackson2Module')),
  );
  return (
    special &&
    t('{name} may have a JSON form of its own, which this tool cannot check.', { name: simpleName(special.described) })
  );
}

function whyOpaque(view: ClassView, parent: JavaType | undefined, mapper: Mapper): string | undefined {
  const name = simpleName(view.type);
  if (parent && !view.container && /^java\.|\.JSON(?:Object|Array)$|(?:Map|List|Set|Exception)$/.test(parent.name)) {
    return t('{name} extends {parent}, which this tool cannot check.', { name, parent: simpleName(parent) });
  }
  const targets = [...view.lineage, 'java.lang.Object'];
  const unseen = mapper.facts.mixIns.find(
    ({ target, source }) => targets.includes(target) && (target === 'java.lang.Object' || !mapper.classes.find(source)),
  );
  if (unseen) return t('The mix-in {mixIn} is not analyzed.', { mixIn: simpleName({ name: unseen.source }) });
  const methods = [...view.methods, ...view.constructors, ...view.factories];
  const odd = [view, ...view.fields, ...methods, ...methods.flatMap(({ parameters }) => parameters)]
    .flatMap(({ annotations }) => annotations)
    .find((annotation) => NOT_MODELLED.test(annotation.name) || hasUnknownValue(annotation));
  return odd && t('@{annotation} in {name} is not analyzed.', { annotation: odd.name, name });
}

/** Each class, followed by its interfaces. The default methods of interfaces lose against those of any class. */
function withInterfaces(classes: Level[], mapper: Mapper): { levels: Level[]; unknownInterface?: JavaType } {
  const levels = [...classes];
  let unknownInterface: JavaType | undefined;
  for (const { described, bindings } of levels) {
    for (const implemented of described.interfaces) {
      if (levels.some((level) => level.described.name === implemented.name)) continue;
      const [level] = hierarchyOf(bound(implemented, bindings), mapper.classes).levels;
      if (level) levels.push(level);
      else if (!PLAIN_INTERFACES.test(implemented.name)) unknownInterface ??= implemented;
    }
  }
  return { levels, unknownInterface };
}

function mixInsOf(target: string, mapper: Mapper): ClassDescription[] {
  const given = mapper.facts.mixIns.findLast((mixIn) => mixIn.target === target);
  if (!given) return [securityMixIn(target, mapper) ?? []].flat();
  const { levels } = hierarchyOf({ name: given.source, args: [] }, mapper.classes);
  return levels.map(({ described }) => described).filter(({ name }) => name !== target);
}

function instanceMethods(levels: Level[], mapper: Mapper): MethodView[] {
  const bySignature = new Map<string, MethodView>();
  const mixedIn = levels.flatMap(({ described }) => mixInsOf(described.name, mapper)).flatMap(({ methods }) => methods);
  for (const [depth, level] of levels.entries()) {
    for (const method of level.described.methods) {
      if (has(method, 'static') || method.parameters.length > 2) continue;
      const view = methodView(method, level, depth, mixedIn, mapper);
      const signature = `${method.name}(${view.parameters.map(({ type }) => type && erasedName(type)).join()})`;
      const overriding = bySignature.get(signature);
      if (overriding) overriding.annotations = [...overriding.annotations, ...view.annotations];
      else bySignature.set(signature, view);
    }
  }
  return [...bySignature.values()];
}

function methodView(
  method: MethodDescription,
  { described, bindings }: Level,
  depth: number,
  mixedIn: MethodDescription[],
  mapper: Mapper,
): MethodView {
  const erased = ({ parameters }: MethodDescription): string =>
    parameters.map(({ type }) => type && erasedName(type)).join();
  const all = [...mixedIn.filter((one) => one.name === method.name && erased(one) === erased(method)), method];
  return {
    method,
    owner: described,
    depth,
    returns: method.returns && bound(method.returns, bindings),
    annotations: all.flatMap((one) => obeyed(one, described.name, mapper)),
    parameters: method.parameters.map(({ type }, index) => ({
      type: type && bound(type, bindings),
      annotations: all.flatMap((one) => obeyed(one.parameters[index]!, described.name, mapper)),
    })),
  };
}
