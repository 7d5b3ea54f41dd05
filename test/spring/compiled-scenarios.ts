// Analyzes the scenarios again from a jar with no sources, and compares that with their analysis from source.
import { readdirSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { run } from '../../scripts/lib/processes.mjs';
import { factsOf } from '../../src/analyze/facts/file-facts';
import { indexOf, pathOf } from '../analyze/support/workspace';

/** Packs the class files below a folder. */
export function jarOf(folder, jar) {
  const classes = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.class'));
  run('jar', ['cf', jar, ...classes], { cwd: folder });
  return { path: jar, classes: classes.map((name) => name.replaceAll('\\', '/')) };
}

/** All that is known of a slot, but for the places of its code. A type variable is an Object once it is compiled. */
function essenceOf(slots) {
  const places = ['reason', 'location', 'createdAt', 'file', 'primitive'];
  const erased = (value) => (value?.variable ? { name: 'java.lang.Object', args: [] } : value);
  return JSON.parse(JSON.stringify(slots, (name, value) => (places.includes(name) ? undefined : erased(value))));
}

function beansOf({ definitions, implicitBeans }) {
  return [...definitions.flatMap((one) => (one.bean ? { ...one, name: one.bean } : [])), ...implicitBeans];
}

/** `unknown` claims less than the source does. `wrong` claims something else. */
function compare(source, compiled) {
  if (!compiled) return 'unknown';
  if (isDeepStrictEqual(essenceOf(source), essenceOf(compiled))) return 'same';
  const claimsLess = (name) => {
    const slot = compiled[name];
    const options = [slot, ...(slot?.alternatives ?? [])];
    const isUnchecked = slot?.custom && slot.format === source[name].format;
    const includesIt = options.length > 1 && options.some((one) => one.format === source[name].format);
    return (
      !slot ||
      slot.format === 'unknown' ||
      isUnchecked ||
      includesIt ||
      compare({ slot: source[name] }, { slot }) === 'same'
    );
  };
  return 'slot' in source || !Object.keys(source).every(claimsLess) ? 'wrong' : 'unknown';
}

/** One result for each definition and injection of a variant. */
export async function compiledAgainstSource({ application, files, analysis }, jar) {
  const [name] = application.split('.');
  const xml = Object.entries(files).filter(([file]) => file.endsWith('.xml'));
  const resources = xml.slice(1).map(([file]) => `@ImportResource("${file}")`);
  const index = await indexOf({
    ...Object.fromEntries(xml),
    'Main.java': `@SpringBootApplication ${resources.join(' ')} @Import(${application}.class) class Main {}`,
  });
  const jars = [{ group: 'org.other', artifact: 'scenarios', version: '1', path: jar.path }];
  const doubts = ['The other libraries are those that the POM names.'];
  index.useClassPaths(new Map([[pathOf(''), { jars, missing: [], fetchCommand: '', doubts }]]));
  const beans = beansOf(await index.analyze());

  // The product lists only the beans of a jar. The evaluator finds the rest too.
  const facts = jar.classes
    .filter((entry) => entry.startsWith(`${name}/`))
    .map((entry) => factsOf(`${jar.path}!/${entry}`, index.project));
  const others = facts.flatMap(({ definitions }) => definitions.map(({ definition }) => definition));
  const result = (what, source, candidates) => {
    const results = candidates.map((one) => compare(source, one));
    const outcome = ['same', 'unknown', 'wrong'].find((one) => results.includes(one)) ?? 'unknown';
    return { what: `${name}: ${what}`, outcome, source, compiled: candidates[0] };
  };
  const slotsOf = ({ slots, caches = [] }) => ({
    ...slots,
    ...Object.fromEntries(caches.flatMap((cache) => (cache.name ? [[cache.name, cache.slots.value]] : []))),
  });
  const like = (one, all) => all.filter((other) => other.name === one.name && other.kind === one.kind).map(slotsOf);
  const injected = facts.flatMap(({ injections }) => injections);
  return [
    ...beansOf(analysis).map((one) => result(one.name, slotsOf(one), like(one, beans))),
    ...analysis.definitions
      .filter(({ bean, location }) => !bean && !location.file.endsWith('.xml'))
      .map((one) =>
        result(
          one.name,
          slotsOf(one),
          like(
            one,
            others.map((other) => ({ ...other, name: other.name.replace(/.*\$/, '') })),
          ),
        ),
      ),
    ...analysis.injections
      .filter(({ bean }) => bean)
      .map(({ name: variable, bean }) =>
        result(
          `injection ${variable}`,
          bean.slots,
          injected.filter((one) => one.name === variable).map(({ injection }) => injection.bean?.slots),
        ),
      ),
  ];
}
