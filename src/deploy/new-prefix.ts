// The quick fix that moves a store to new keys.
import { usesIn } from '../analyze/analyze';
import { replacement } from '../analyze/fixes/edits';
import type { Project } from '../analyze/project/project';
import { isTestFile } from '../analyze/project/sources';
import type { Site } from '../analyze/syntax/locations';
import { FIX_TITLES } from '../faults/deploy-messages';
import { fill } from '../language/messages';
import type { Fix } from '../model/source';
import { patternLabel } from '../model/uses';
import type { Pair } from './pairs';
import type { Edited } from './quick-fixes';

const MAX_LITERALS = 50;
/** What stands before a literal that is a constant, a cache's name or the start of a key. */
const CONSTANT = /\b(?:final\s+(?:static\s+)?String|const\s+val)\s+\w+\s*(?::\s*String\s*)?=\s*$/;
const CACHE_NAME = /(?:@Cache(?:able|Put|Evict|Config)\s*\([^()]*|(?:withCacheConfiguration|getCache)\s*\(\s*)$/;

/** Only for data that can be dropped: a cache, or keys that expire. */
export function newPrefixFix({ after: store }: Pair, project: Project, edited: Edited): Fix | undefined {
  const [start] = store?.pattern ?? [];
  if (!store || !start || !(store.kind === 'cache' || (store.kind === 'key' && store.ttl))) return undefined;
  const isCache = store.kind === 'cache';
  const name = isCache ? /([^:]+)::/.exec(start)?.[1] : start;
  if (!name || (!isCache && !/\p{L}.*[:_-]$/u.test(name))) return undefined;
  const next = versioned(name, isCache);
  const literals = literalsOf(name, project);
  const isName = ({ unit, span }: Site): boolean => {
    const before = unit.text.slice(Math.max(0, span.start - 200), span.start - 1);
    return (
      !isCache || CACHE_NAME.test(before) || (CONSTANT.test(before) && /cache/i.test(before.slice(-80) + unit.file))
    );
  };
  if (literals.length === 0 || literals.length > MAX_LITERALS || !literals.every(isName)) return undefined;
  const edits = literals.map((site) => replacement(site, next));

  // Every call that names these keys must move, with its settings, and no other call may.
  const [was, is] = [project, edited(edits)].map((one) =>
    usesIn(one).filter(({ site }) => !isTestFile(site.unit.file)),
  );
  const movesAsMeant = was!.every((use, index) => {
    const [label, now] = [patternLabel(use.key), is![index]];
    const isOwn = label.startsWith(isCache ? start.slice(0, start.indexOf(`${name}::`) + name.length + 2) : name);
    const isMoved = !!now && patternLabel(now.key) !== label;
    return (
      isOwn === isMoved &&
      (!isOwn || isCache || label === store.key) &&
      now?.ttl === use.ttl &&
      now?.slots.value?.serializer === use.slots.value?.serializer
    );
  });
  const title = fill(isCache ? FIX_TITLES.newCache : FIX_TITLES.newPrefix, { name: next });
  return movesAsMeant ? { title, edits, note: FIX_TITLES.startsEmpty } : undefined;
}

/** `user:` becomes `user:v2:`, and that becomes `user:v3:`. */
function versioned(name: string, isCache: boolean): string {
  const bumped = name.replace(/(?<=[:_-]v)\d+(?=[:_-]?$)/, (number) => String(Number(number) + 1));
  return bumped !== name ? bumped : isCache ? `${name}-v2` : `${name}v2${name.at(-1)}`;
}

/** The insides of the string literals that are just this text. */
function literalsOf(text: string, project: Project): Site[] {
  const quoted = `"${text}"`;
  return project.sources.mentioning([quoted]).flatMap((file) => {
    const { unit } = project.classes.parsed(file);
    const sites: Site[] = [];
    for (let at = unit ? unit.text.indexOf(quoted) : -1; unit && at >= 0; at = unit.text.indexOf(quoted, at + 1)) {
      const isCode = !unit.comments.some(({ start, end }) => start <= at && at < end);
      if (isCode) sites.push({ unit, span: { start: at + 1, end: at + quoted.length - 1 } });
    }
    return sites;
  });
}
