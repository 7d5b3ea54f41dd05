import { callBack } from '../evaluate/calls';
import { maybe } from '../evaluate/control-flow';
import type { Call } from '../evaluate/model';
import { areEqual, negated, orElse, testOf } from '../evaluate/operators';
import {
  elementOf,
  flattened,
  nullValue,
  presentOptions,
  typeOf,
  unknown,
  type Immutable,
  type Value,
  type ValueOf,
} from '../evaluate/values';
import { elementType, isCollection, isMap, isType, knownType } from '../project/known-types';
import type { LibraryPart } from './part';
import { onPipeline, onStream, resultOf } from './pipelines';
import { madeBy } from './runtime-classes';

const MAX_ITEMS = 100;

function listOf(items: Value[], type: string, immutable?: Immutable): Value {
  return { kind: 'list', items: [...items], type: knownType(type), immutable };
}

function mapOf(keysAndValues: Value[], immutable?: Immutable): Value {
  const [keys, items] = [0, 1].map((parity) => keysAndValues.filter((_, index) => index % 2 === parity));
  return { kind: 'list', keys, items: items!, type: knownType('Map'), immutable };
}

function onKnownItems(list: ValueOf<'list'>, call: Call): Value | undefined {
  const { name, args } = call;
  if (/^(?:add|put|putIfAbsent|set)$/.test(name) && args.length === (list.keys ? 2 : 1)) {
    if (list.items.length < MAX_ITEMS) {
      list.items.push(args.at(-1)!);
      list.keys?.push(args[0]!);
    }
    return unknown();
  }
  if (name === 'putAll' || name === 'addAll') {
    const [other] = args;
    const added =
      other?.kind === 'list' && list.items.length < MAX_ITEMS ? other : { items: [unknown()], keys: [unknown()] };
    list.items.push(...added.items);
    list.keys?.push(...(added.keys ?? []));
    return unknown();
  }
  if (name === 'replaceAll') {
    list.items = list.items.map((item, index) =>
      callBack(args[0], list.keys ? [list.keys[index]!, item] : [item], call),
    );
    return unknown();
  }
  if (name === 'toArray' || name === 'toTypedArray') {
    return { ...list, type: knownType('[]', ...list.type.args), immutable: undefined };
  }
  if (name === 'forEach' && list.items.length > 0) {
    list.items
      .slice(0, 16)
      .forEach((item, index) => callBack(args[0], list.keys ? [list.keys[index]!, item] : [item], call));
    return unknown();
  }
  return undefined;
}

/** A part of a list, or the keys or values of a map. */
function viewOf(call: Call): Value | undefined {
  const { name, self } = call;
  const type = typeOf(self);
  const immutable = /^(?:subList|keySet|values|getKeys|getValues)$/.test(name) ? madeBy(call) : undefined;
  if (!immutable) return undefined;
  const [kind, element] = /key/i.test(name)
    ? ['Set', type?.args[0]]
    : [name === 'subList' ? 'List' : 'Collection', elementType(type)];
  return { ...unknown(knownType(kind, ...(element ? [element] : []))), immutable };
}

/** Kotlin's ways to make a map of a collection. Where the elements are not known, one entry stands for all. */
function associated(call: Call): Value | undefined {
  const {
    self,
    name,
    args: [transform],
  } = call;
  if (!/^(?:associate|associateWith|mapValues)$/.test(name) || transform?.kind !== 'function') return undefined;
  const resultFor = (element: Value): Value => resultOf(transform, element, call);
  const known = self.kind === 'list' && self.items.length > 0 ? (self.keys ?? self.items).slice(0, 16) : undefined;
  if (name === 'mapValues') return mapOf((known ?? [unknown()]).flatMap((key) => [key, resultFor(unknown())]));
  const entryFor = (element: Value): Value[] => {
    const result = resultFor(element);
    if (name === 'associateWith') return [element, result];
    const [pair, other] = presentOptions(result);
    return pair?.kind === 'list' && !other && pair.items.length === 2 ? pair.items : [unknown(), unknown()];
  };
  return mapOf((known ?? [elementOf(self)]).flatMap(entryFor));
}

function onValue(call: Call): Value | undefined {
  const { self, name, args, scope } = call;
  const type = typeOf(self);
  const known = associated(call) ?? (self.kind === 'list' ? onKnownItems(self, call) : undefined);
  if (known) return known;
  if (name === 'collect' && args[0]?.kind === 'list') return args[0];
  if (name === 'to' && args.length === 1) return listOf([self, ...args], 'Pair');
  if (isType(type, 'Optional', 'ThreadLocal', 'Supplier', 'AtomicReference') && /^(?:get|orElse\w*)$/.test(name)) {
    return unknown(type!.args[0]);
  }
  const piped =
    (self.kind === 'unknown' && !isMap(type) ? onPipeline(self, call) : undefined) ?? onStream(call) ?? viewOf(call);
  if (piped) return piped;
  if (!isCollection(type) && !isMap(type)) return undefined;
  if (name === 'get' || name === 'getFirst') return isMap(type) ? unknown(elementType(type)) : elementOf(self);
  if ((name === 'toArray' || name === 'toTypedArray') && isCollection(type)) {
    return unknown(knownType('[]', ...type!.args));
  }
  if (name === 'size' || name === 'getSize') return unknown(knownType('Integer'));
  if (name !== 'forEach') return undefined;
  maybe(() => callBack(args[0], isMap(type) ? type!.args.map((one) => unknown(one)) : [elementOf(self)], call), scope);
  return unknown();
}

function created(type: string): (call: Call) => Value {
  return ({ args: [source] }) => {
    const isCopy = source?.kind === 'list';
    if (source && !isCopy && !isType(typeOf(source), 'Integer')) {
      return unknown(knownType(type, ...(typeOf(source)?.args ?? [])));
    }
    const keys = type.endsWith('Map') ? [...(isCopy ? (source.keys ?? []) : [])] : undefined;
    return { kind: 'list', items: isCopy ? [...source.items] : [], keys, type: knownType(type) };
  };
}

/** `Collections.unmodifiableList` and its like hold what they are given. */
function wrapping(call: Call): Value {
  const [inner] = call.args;
  const type = knownType(/[A-Z]\w+/.exec(call.name)![0], ...(typeOf(inner)?.args ?? []));
  return { ...(inner?.kind === 'list' ? inner : unknown()), type, immutable: madeBy(call) };
}

const MUTABLE_COLLECTIONS = [
  'ArrayList',
  'LinkedList',
  'HashSet',
  'LinkedHashSet',
  'HashMap',
  'LinkedHashMap',
  'TreeMap',
  'ConcurrentHashMap',
];

export const COLLECTIONS: LibraryPart = {
  onValue,
  statics: {
    ...Object.fromEntries(MUTABLE_COLLECTIONS.map((type) => [`${type}.new`, created(type)])),
    'List.of Collections.singletonList Collections.emptyList': (call) => listOf(call.args, 'List', madeBy(call)),
    'Set.of Collections.singleton Collections.emptySet setOf': (call) => listOf(call.args, 'Set', madeBy(call)),
    'Collections.unmodifiableList Collections.unmodifiableSet Collections.unmodifiableMap Collections.unmodifiableCollection Collections.synchronizedList':
      wrapping,
    'Collectors.toList Collectors.toSet': () => unknown(knownType('Collector')),
    'Collectors.toUnmodifiableList Collectors.toUnmodifiableSet': (call) => ({
      ...unknown(knownType('Collector', knownType(call.name.endsWith('List') ? 'List' : 'Set'))),
      immutable: madeBy(call),
    }),
    'Map.of Collections.singletonMap Collections.emptyMap': (call) => mapOf(call.args, madeBy(call)),
    'List.copyOf Set.copyOf Map.copyOf': (call) => ({ ...unknown(typeOf(call.args[0])), immutable: madeBy(call) }),
    emptyList: (call) => ({ ...unknown(knownType('List')), immutable: madeBy(call) }),
    emptySet: (call) => ({ ...unknown(knownType('Set')), immutable: madeBy(call) }),
    emptyMap: (call) => ({ ...unknown(knownType('Map')), immutable: madeBy(call) }),
    'ImmutableMap.of Maps.newHashMap': ({ name, args }) => mapOf(name === 'newHashMap' ? [] : args),
    'Arrays.asList listOf': (call) => listOf(flattened(call.args), 'List', madeBy(call)),
    'Lists.newArrayList ImmutableList.of CollUtil.newArrayList mutableListOf arrayListOf arrayOf': ({ args }) =>
      listOf(flattened(args), 'List'),
    'mapOf mutableMapOf hashMapOf linkedMapOf': (call) => {
      const entries = call.args.flatMap((pair) => (pair.kind === 'list' ? pair.items : [unknown(), unknown()]));
      return mapOf(entries, call.args.every((pair) => isType(typeOf(pair), 'Pair')) ? madeBy(call) : undefined);
    },
    // The collector stands for the map that it makes, and one entry for all.
    'Collectors.toMap Collectors.toUnmodifiableMap': (call) =>
      mapOf(call.args.slice(0, 2).map((mapper) => resultOf(mapper, unknown(), call))),
    buildMap: ({ args }) => {
      const [map, builder] = [mapOf([]), args.at(-1)];
      if (builder?.kind === 'function') builder.invoke([], map);
      return map;
    },
    'Objects.isNull Objects.nonNull': ({ name, args }) => {
      const absence = testOf(args, ([value]) => value && areEqual(value, nullValue()));
      return name === 'isNull' ? absence : negated(absence);
    },
    'Objects.requireNonNull requireNotNull checkNotNull': ({ args }) => args[0],
    'Objects.requireNonNullElse': ({ args: [value = unknown(), fallback = unknown()], scope }) =>
      orElse(value, () => fallback, scope),
  },
};
