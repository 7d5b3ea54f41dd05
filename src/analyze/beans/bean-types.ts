// The types that a bean can be injected as, worked out without evaluating it.
import { simpleName, type JavaType } from '../../model/java-types';
import { knownType, libraryName } from '../project/known-types';
import type { Project } from '../project/project';
import type { ClassDeclaration, Method, Node, NodeOf, TypeRef } from '../syntax/ir';

const MAX_HELPER_DEPTH = 3;
const UNKNOWN: TypeRef = { name: '?', args: [] };
/** A chain that starts at one of these classes builds an object of that class. */
const BUILT_BY_CHAIN = /^(?:RedisCacheConfiguration|RedisCacheManager|JsonMapper)/;

/** The declared type, or the one that Kotlin infers for the usual expression bodies. */
export function returnTypeOf(method: Method, owner: ClassDeclaration, depth = 0): TypeRef | undefined {
  const typeOfHelper = (name: string): TypeRef | undefined => {
    const helper = owner.methods.find((one) => one.name === name);
    const type = helper && depth < MAX_HELPER_DEPTH ? returnTypeOf(helper, owner, depth + 1) : undefined;
    // The type arguments of a generic helper depend on the call.
    return type && helper!.typeParameters.length > 0 ? { ...type, args: [] } : type;
  };

  /** `subject` is the type of the object that a scope function hands to its lambda. */
  const inferred = (node: Node | undefined, subject?: TypeRef): TypeRef | undefined => {
    if (node?.kind === 'return') return inferred(node.value, subject);
    if (node?.kind === 'lambda') return inferred(node.body, subject);
    if (node?.kind === 'block') return subject && inferred(node.statements.at(-1), subject);
    if (node?.kind === 'this' || (node?.kind === 'name' && node.name === 'it')) return subject;
    return node?.kind === 'call' ? inferredFromCall(node, subject) : undefined;
  };

  const inferredFromCall = (
    { name, target, args, typeArgs }: NodeOf<'call'>,
    subject?: TypeRef,
  ): TypeRef | undefined => {
    if (/^(?:let|run|with)$/.test(name)) return inferred(args.at(-1), inferred(target ?? args[0], subject) ?? UNKNOWN);
    if (target) {
      const built = 'name' in target && target.kind !== 'call' ? BUILT_BY_CHAIN.exec(target.name)?.[0] : undefined;
      return built ? { name: built, args: [] } : inferred(target, subject);
    }
    if (/^[A-Z]/.test(name)) return { name, args: typeArgs };
    if (name === 'jacksonObjectMapper') return { name: 'ObjectMapper', args: [] };
    return typeOfHelper(name) ?? (subject && BUILT_BY_CHAIN.test(subject.name) ? subject : undefined);
  };

  const type = method.returns ?? inferred(method.body);
  return type === UNKNOWN ? undefined : type;
}

function librarySupertype(type: JavaType, { clients }: Project): JavaType | undefined {
  const name = libraryName(type);
  const string = knownType('String');
  if (/^(?:Reactive)?StringRedisTemplate$/.test(name)) return knownType(name.replace('String', ''), string, string);
  if (/^(?:Reactive)?RedisTemplate$/.test(name)) return knownType(name.replace('Template', 'Operations'), ...type.args);
  if (name === 'StringRedisSerializer') return knownType('RedisSerializer', string);
  if (/^(?:Generic\w+Json|JdkSerialization)RedisSerializer$/.test(name)) {
    return knownType('RedisSerializer', knownType('Object'));
  }
  if (/.(?:RedisSerializer|ToStringSerializer)$/.test(name)) return knownType('RedisSerializer', ...type.args);
  if (name === 'JsonMapper') return knownType('ObjectMapper');
  const ofClient = clients.all.map(({ beans }) => beans?.supertypes?.[clients.nameOf(type)]).find(Boolean);
  if (ofClient) return knownType(ofClient);
  return !type.file && /.CacheManager$/.test(simpleName(type)) ? knownType('CacheManager') : undefined;
}

export function withSupertypes(type: JavaType, project: Project): JavaType[] {
  const owner = project.classes.of(type);
  const types = [type, ...(owner ? project.classes.supertypesOf(owner, type.args) : [])];
  for (const one of types) {
    const parent = librarySupertype(one, project);
    if (parent) types.push(parent);
  }
  return types;
}
