// The ways out that are edits. Each is tried on a copy of the project, and offered only if the harm goes and none comes.
import { classesSeenFrom } from '../analyze/describe/class-lookup';
import { indentationAt, insertion, lineBreakOf, replacement, siteAt } from '../analyze/fixes/edits';
import { Imports } from '../analyze/fixes/imports';
import type { Project } from '../analyze/project/project';
import type { Declaration, Unit } from '../analyze/syntax/ir';
import { positionAt } from '../analyze/syntax/locations';
import { FIX_TITLES } from '../faults/deploy-messages';
import { fill } from '../language/messages';
import { afterLastDot } from '../model/java-types';
import type { Fix, SourceEdit } from '../model/source';
import { editId } from './blame';
import type { Versions } from './changed-lines';
import { judge, type Harm } from './harms';
import { newPrefixFix } from './new-prefix';
import { pairsOf, type Pair } from './pairs';
import { oldUidOf } from './sentences';
import { storesOf } from './stores';

/** The new version with edits. It holds until the next call. */
export type Edited = (edits: readonly SourceEdit[]) => Project;

const JACKSON = 'com.fasterxml.jackson.annotation';

export function quickFixes(harm: Harm, pair: Pair, versions: Versions, edited: Edited): Fix[] {
  const unfixed = judge(pair, versions);
  const others = unfixed.harms.filter(({ edit }) => editId(edit) !== editId(harm.edit));
  return candidates(harm, pair, versions, edited).flatMap((fix) => {
    const after = edited(fix.edits);
    const changedFiles = [...new Set([...versions.changedFiles, ...fix.edits.map(({ file }) => file)])];
    const successor = pairsOf(storesOf(versions.before), storesOf(after)).find(
      ({ before }) => before.id === pair.before.id,
    );
    if (!successor?.after) return [];
    const { harms, doubts } = judge(successor, { ...versions, after, changedFiles });
    const isOther = ({ edit }: Harm): boolean =>
      others.some((one) => one.edit.kind === edit.kind && one.edit.members?.join() === edit.members?.join());
    const left = harms.filter((one) => !one.isCold && !isOther(one));
    const isMended = !left.some(
      ({ backward, forward }) => backward ?? (forward && !harm.backward) ?? (forward && !harm.forward),
    );
    if (!isMended || (doubts.backward && !unfixed.doubts.backward)) return [];
    return left.length > 0 ? { ...fix, note: FIX_TITLES.oldCodeStillFails } : fix;
  });
}

function candidates(harm: Harm, pair: Pair, versions: Versions, edited: Edited): Fix[] {
  const fixes = [
    ...annotationFixes(harm, versions.after),
    uidFix(harm, versions),
    newPrefixFix(pair, versions.after, edited),
  ];
  return fixes.filter((one) => one !== undefined);
}

function annotationFixes({ edit, slot, backward }: Harm, project: Project): Fix[] {
  const site = siteAt(edit.location, project);
  const library = slot?.json?.library;
  if (!site || !library || library === 'other') return [];
  const { unit, span } = site;
  const owners = project.classes.parsed(unit.file).classes.map(({ declaration }) => declaration);
  const add = (target: Declaration | undefined, annotation: string, args: string, title: string): Fix[] => {
    const name = afterLastDot(annotation);
    if (!target || target.annotations.some((one) => one.name === name)) return [];
    const imports = new Imports(unit, project);
    const edits = [annotating(target, `@${imports.name(annotation)}(${args})`, unit), ...imports.edits()];
    return [{ title: fill<string>(title, { name: edit.was ?? edit.members?.[0] ?? '' }), edits }];
  };
  const field = owners.flatMap(({ fields }) => fields).find(({ start }) => start === span.start);
  const owner = owners.find(({ start }) => start === span.start);
  if (edit.kind === 'fieldRenamed' && library === 'fastjson') {
    const annotation = `com.alibaba.${slot.json?.fastjson?.api === 2 ? 'fastjson2' : 'fastjson'}.annotation.JSONField`;
    return add(field, annotation, `name = "${edit.was}"`, FIX_TITLES.keepName);
  }
  if (edit.kind === 'fieldRenamed') {
    return [
      ...add(field, `${JACKSON}.JsonProperty`, `"${edit.was}"`, FIX_TITLES.keepName),
      ...add(field, `${JACKSON}.JsonAlias`, `"${edit.was}"`, FIX_TITLES.alias),
    ];
  }
  return edit.kind === 'fieldRemoved' && backward && library !== 'fastjson'
    ? add(owner, `${JACKSON}.JsonIgnoreProperties`, 'ignoreUnknown = true', FIX_TITLES.ignoreUnknown)
    : [];
}

/** A declaration that starts its line gets the annotation above it. One of several on a line gets it just before. */
function annotating({ start }: Declaration, annotation: string, unit: Unit): SourceEdit {
  const lineStart = unit.lineStarts[positionAt(unit, start).line]!;
  const head = unit.text.slice(lineStart, start);
  // Commas between type arguments do not end the declaration before this one.
  const outline = head.replace(/<.*>|@[\w.:]+\s*\([^()]*\)/g, (part) => ' '.repeat(part.length));
  const separator = outline.search(/[(,;{}][^(,;{}]*$/);
  if (separator >= 0) {
    return insertion(unit, lineStart + separator + 1 + head.slice(separator + 1).search(/\S|$/), `${annotation} `);
  }
  const indentation = indentationAt(unit, start);
  return insertion(unit, lineStart + indentation.length, annotation + lineBreakOf(unit) + indentation);
}

function uidFix(harm: Harm, versions: Versions): Fix | undefined {
  const { edit, backward } = harm;
  const uid = backward?.fault === 'uid-mismatch' ? oldUidOf(harm, versions) : undefined;
  const now =
    uid && edit.className ? classesSeenFrom(edit.location.file, versions.after).find(edit.className) : undefined;
  if (!uid || !now) return undefined;
  const title = fill(FIX_TITLES.pinUid, { uid });
  const declared = siteAt(now.serialVersionUID?.location, versions.after);
  if (declared) return { title, edits: [replacement(declared, `${uid}L`)] };
  const place = now.uidDeclaration;
  return place && { title, edits: [{ ...place.location, newText: fill<string>(place.text, { uid }) }] };
}
