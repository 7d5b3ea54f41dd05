import { expect } from 'vitest';
import { pathOf, textIn } from './workspace';

/** The format of the bytes that a running slot made of the judge's sample. */
function observed({ written }) {
  if (written === undefined) return { format: 'bytes' };
  if (written.startsWith('\\xac\\xed')) return { format: 'jdk' };
  // Kryo's id of String, and ASCII whose last byte has its top bit set.
  if (written === '\\x03sampl\\xe5') return { format: 'kryo' };
  if (written === '{"n":1}') return { format: 'json' };
  if (written.startsWith('["judge.')) return { format: 'json-typed', dialect: 'jackson-wrapper-array' };
  if (written.startsWith('{"judge.')) return { format: 'json-typed', dialect: 'jackson-wrapper-object' };
  if (written.startsWith('{"@')) return { format: 'json-typed', dialect: 'jackson-property' };
  const [, prefix] = /^([\w:]*)sample$/.exec(written) ?? [];
  return prefix === undefined ? { format: written } : { format: 'string', prefix: prefix || undefined };
}

/** Fails unless the analysis names the slots and injections that the running application had. */
export function expectToMatchRunningBeans({ analysis, files, variant }, { beans = {}, injected = {} }) {
  const ours = [...analysis.implicitBeans, ...analysis.definitions];
  for (const [path, slots] of Object.entries(beans)) {
    const [name, cache] = path.split('/');
    const ofName = ours.find((one) => (one.bean ?? (one.application === undefined ? undefined : one.name)) === name);
    const reported = ofName ?? (name === 'cacheManager' ? ours.find(({ kind }) => kind === 'cache') : undefined);
    // Boot's reactive templates are listed only where the build asks for them.
    if (!reported && /^reactive(?:String)?RedisTemplate$/.test(name)) continue;
    const settings = reported?.caches?.find((one) => one.name === cache) ?? reported;
    for (const [slot, running] of Object.entries(slots)) {
      const { format, dialect, prefix, serializer, alternatives, json } = settings?.slots[slot] ?? {};
      const where = `${variant}: ${path}.${slot}`;
      // This mode hints at nested values only, and the sample has none.
      const shown = json?.typing === 'OBJECT_AND_NON_CONCRETE' ? { format: 'json' } : { format, dialect };
      expect({ ...shown, prefix, alternatives }, where).toEqual(observed(running));
      if (running.serializer) expect(serializer, where).toBe(running.serializer);
    }
  }
  const [source, text] = Object.entries(files).find(([name]) => /\.(?:java|kt)$/.test(name));
  const injections = analysis.injections.filter(({ location }) => location.file === pathOf(source));
  const arriving = Object.fromEntries(
    injections.map(({ location, bean }) => [textIn(text, location.range), bean?.name]),
  );
  expect(arriving, variant).toMatchObject(injected);
}
