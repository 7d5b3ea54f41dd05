// Compares the output of `check --json` with the labelled places of one project.

/** Dependencies and settings decide these, so the lens may be on any class of the application. */
const ANYWHERE = ['session', 'redisson', 'jetcache', 'shiro', 'sa-token', 'quarkus'];
/** A lens is on a name, and a label may start below it. */
const SLACK = 3;

function lensesOf(place, { templates, injections }) {
  const isAt = ({ file, line }) => file === place.file && line >= place.line - SLACK && line <= place.endLine;
  // A main class may have the lenses of several libraries.
  const isOtherLibrarys = ({ kind }) =>
    kind !== place.kind && [kind, place.kind].every((one) => ANYWHERE.includes(one));
  const here = [...templates, ...injections.filter(({ bean }) => bean)].filter(
    (one) => isAt(one) && !isOtherLibrarys(one),
  );
  const isInSettings = !/\.(?:java|kt)$/.test(place.file);
  if (here.length > 0 || !(isInSettings || ANYWHERE.includes(place.kind))) return here;
  const injected = injections.filter(({ bean }) => bean === place.kind);
  return [...templates.filter(({ kind }) => kind.startsWith(place.kind)), ...injected];
}

function verdictOn(name, labelled, lenses) {
  const shown = lenses.flatMap((lens) => lens[name] ?? []).flatMap((slot) => [slot, ...(slot.alternatives ?? [])]);
  const formats = shown.map(({ format }) => format).filter((format) => format !== 'unknown');
  if (formats.length === 0) return { verdict: 'unknown' };
  return { verdict: labelled.split('|').some((one) => formats.includes(one)) ? 'right' : 'wrong', formats };
}

export function score(places, output) {
  return places.map((place) => {
    const lenses = lensesOf(place, output);
    const labelled = lenses.length > 0 ? Object.entries(place.slots) : [];
    return {
      ...place,
      hasLens: lenses.length > 0,
      isNamed: output.notAnalyzed?.some(({ file }) => file === place.file) ?? false,
      slots: labelled.map(([name, label]) => ({ name, label, ...verdictOn(name, label, lenses) })),
    };
  });
}
