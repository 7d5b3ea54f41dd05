// A case is a small application, and one value that it stores. It depends only on its seed and its number.
import { PLATFORMS } from '../platforms';
import { cacheConfig, pom, redissonConfig, store, templateConfig } from './application';
import { changeClasses } from './changes';
import { classSource } from './class-source';
import { ownMap, polymorphic, withRuntimeClass, wrapped } from './composites';
import { Domain } from './domain';
import { javaFile } from './imports';
import { randomOf } from './random';
import { chooseLibrary, setupOf } from './setups';
import { BEAN_TRAITS, canCombine, prepareFor, TRAITS } from './traits';
import { arrayOf, collectionOf, mapOf } from './values';

const JSON_SETUP = { statements: [], serializer: 'RedisSerializer.json()' };

export const CASES_PER_SEED = 300;

const JACKSON = 'com.fasterxml.jackson.annotation';
const FASTJSON = 'com.alibaba.fastjson.annotation';
/** The annotations with which each library lets a class leave a field out. */
const HONOURS = {
  jackson2: [JACKSON],
  jackson3: [JACKSON],
  fastjson1: [FASTJSON],
  fastjson2: [JACKSON, FASTJSON, 'com.alibaba.fastjson2.annotation'],
};
const ALL_TRAITS = { ...TRAITS, ...BEAN_TRAITS };
const ROOT_SCALARS = {
  String: 4,
  Long: 4,
  Integer: 2,
  Boolean: 1,
  Double: 1,
  BigDecimal: 1,
  UUID: 0.5,
  Date: 0.5,
  LocalDateTime: 1,
};

/** Each kind of serializer gets more of the traits that matter to it. */
const STRESSED = {
  jdk: { notSerializable: 40, optional: 16, inherit: 20, runtimeClass: 15 },
  kryo: { otherStyle: 70, runtimeClass: 25, cycle: 15, rareScalar: 15 },
  json: {
    computed: 20,
    bareField: 12,
    noGetter: 8,
    misnamedGetter: 7,
    mapOfObjects: 7,
    cycle: 9,
    runtimeClass: 10,
    mapKey: 8,
  },
};

function traitsFor(library) {
  const stressed = Object.entries(STRESSED[library] ?? STRESSED.json).map(([name, weight]) => [name, [weight]]);
  return { ...ALL_TRAITS, ...Object.fromEntries(stressed) };
}

function entity(d, tags) {
  const shape = (d.main = d.newClass());
  const count = Number(d.random.weighted({ 0: 4, 1: 61, 2: 35 }));
  const names = Array.from({ length: count }, () => d.random.entry(traitsFor(d.library)));
  if (count === 2 && !canCombine(...names)) names.pop();
  // A change of style comes first, since other traits look at it.
  for (const name of names.toSorted((a, b) => (b in BEAN_TRAITS) - (a in BEAN_TRAITS))) {
    prepareFor(name, shape);
    ALL_TRAITS[name][1](d, shape);
  }
  tags.push(...names, shape.style);
  return d.instanceOf(shape);
}

function rootScalar(d) {
  const root = d.scalar(d.random.weighted(ROOT_SCALARS));
  d.dependsOnValue = root.type === 'Long' && root.value.text.length > 9;
  return root;
}

function rootContainer(d) {
  const root = withRuntimeClass(d);
  d.dependsOnValue = !root.expression;
  return root;
}

const ROOTS = {
  object: [70, entity],
  list: [9, (d, tags) => collectionOf('List', entity(d, tags))],
  map: [2, (d, tags) => mapOf('Map', d.scalar(d.random.pick(['String', 'String', 'Long'])), entity(d, tags))],
  array: [1, (d, tags) => arrayOf(entity(d, tags))],
  wrapped: [3, (d, tags) => wrapped(d, entity(d, tags))],
  polymorphic: [3, polymorphic],
  ownMap: [0.7, ownMap],
  scalars: [3, (d) => collectionOf(d.random.pick(['List', 'Set']), d.scalar(d.random.pick(['String', 'Long'])))],
  container: [7, rootContainer],
  scalar: [6, rootScalar],
  enum: [1, (d) => d.newEnum()],
};

/** `deploy(domain, root)` changes the classes in place of the case's own kind, and returns the name of its change. */
export function caseOf(seed, number, deploy) {
  const id = `${seed}.${number}`;
  const stream = (name) => randomOf(`${id} ${name}`);
  const random = stream('case');
  const platform = PLATFORMS[number % PLATFORMS.length];
  const major = parseInt(platform.boot);
  const name = `com.shop.s${seed}n${String(number).padStart(3, '0')}`;
  const library = chooseLibrary(random, major);
  const d = new Domain(name, stream('classes'), library);
  const rootKind = library === 'text' && random.chance(0.8) ? 'scalar' : stream('root').entry(ROOTS);
  const tags = [rootKind];
  const root = ROOTS[rootKind][1](d, tags);
  const value = JSON.parse(JSON.stringify(root.value));

  const kind = deploy
    ? 'same'
    : stream('kind').weighted({ same: 80, 'other serializer': 10, 'changed classes': d.main ? 14 : 0 });
  const isAlone = kind !== 'other serializer';
  const classes = d.shapes.map((shape) => d.instanceOf(shape).type);
  const context = { name, major, classes, isAlone, type: root.type, rawType: root.type.replace(/<.*/, '') };
  const writing = setupOf(library, { ...context, random: stream('writer'), prefix: 'Shop' });
  const other = stream('reader');
  const readerLibrary = other.chance(0.55) ? library : chooseLibrary(other, major);
  const reading = isAlone ? writing : setupOf(readerLibrary, { ...context, random: other, prefix: 'Other' });

  const wiring = stream('wiring');
  const isCache = isAlone && wiring.chance(library === 'jdk' ? 0.5 : 0.2);
  const writer = writing.codec !== undefined ? 'redisson' : isCache ? 'cache' : 'redisTemplate';
  const reader = isAlone ? writer : 'otherTemplate';
  const held = wiring.chance(0.7) ? 'Object' : root.type;
  const wildcards = ['java.util', 'lombok', JACKSON].filter(() => wiring.chance(0.2));
  const filesOf = (bodies, flavour) =>
    Object.entries(bodies).map(([file, body]) => [
      `${file}.java`,
      javaFile(body, { name, library: flavour, platform, wildcards }),
    ]);
  const configuration = {
    redisson: () => redissonConfig(writing),
    cache: () => cacheConfig(writing, wiring),
    redisTemplate: () => templateConfig('RedisConfig', writer, writing, held, wiring),
  }[writer]();
  const second = isAlone
    ? {}
    : { OtherConfig: templateConfig('OtherConfig', reader, reading, held, wiring), ...reading.files };
  // Beside a JSON template, a cache that is left to JDK serialization gets the fix that switches it to JSON.
  const isForgotten = writer === 'cache' && library === 'jdk' && !writing.serializer && kind === 'same';
  const beside = isForgotten
    ? { JsonConfig: templateConfig('JsonConfig', 'redisTemplate', JSON_SETUP, 'Object', stream('beside')) }
    : {};
  const project = () => {
    const own = d.shapes.filter(({ outer }) => !outer).map((shape) => [shape.name, classSource(shape)]);
    const sources = Object.fromEntries([
      ...filesOf({ ...Object.fromEntries(own), RedisConfig: configuration, ...beside, ...writing.files }, library),
      ...filesOf(second, reading.library),
      ...filesOf({
        Store: store(root, { writer, reader, held }),
        App: '@SpringBootApplication\npublic class App {\n}',
      }),
    ]);
    return { ...sources, 'pom.xml': pom(platform, Object.values(sources)) };
  };

  const files = project();
  const change = deploy?.(d, root);
  const next = change && { change, value: JSON.parse(JSON.stringify(root.value)), files: project() };
  if (kind === 'changed classes') tags.push(changeClasses(d, d.main));
  return {
    id,
    boot: platform.boot,
    package: name,
    kind,
    libraries: [library, reading.library],
    tags: [...new Set([writing, reading].map((one) => `${one.library}/${one.name}`)), ...tags],
    dependsOnValue: d.dependsOnValue,
    honours: HONOURS[library] ?? [],
    writer,
    reader,
    value,
    files,
    next,
    readerFiles: kind === 'changed classes' ? project() : undefined,
  };
}

export const casesOf = (seed, count = CASES_PER_SEED) =>
  Array.from({ length: count }, (_, number) => caseOf(seed, number));
