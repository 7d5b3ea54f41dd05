import { t } from '../../language/messages';
import type { SourceEdit } from '../../model/source';
import { textAt, type Site } from '../syntax/locations';
import { indentationAt, indentStepOf, insertion, lineBreakOf, replacement } from './edits';
import type { PlannedFix } from './planned-fix';

function within(site: Site, part: string): Site | undefined {
  const start = site.span.start + textAt(site).indexOf(part);
  return start < site.span.start ? undefined : { unit: site.unit, span: { start, end: start + part.length } };
}

export function renameFix(site: Site, property: string, meant: string): PlannedFix | undefined {
  const name = within(site, property);
  return (
    name && {
      title: t('Rename it to {name}', { name: meant }),
      edits: [replacement(name, meant)],
      changesSerializers: true,
    }
  );
}

export function referenceFix(site: Site): PlannedFix | undefined {
  const attribute = within(site, ' value=');
  const isShorthand = !textAt(site).startsWith('<');
  const edit = isShorthand ? insertion(site.unit, site.span.end, '-ref') : attribute && replacement(attribute, ' ref=');
  return edit && { title: t('Make it a reference'), edits: [edit], changesSerializers: true };
}

/** A start or end tag of a bean. Comments are matched so that the tags inside them are not. */
const BEAN_TAG = /<!--[^]*?-->|<(?<end>\/)?(?<prefix>\w+:)?bean\b(?:"[^"]*"|'[^']*'|[^>])*?(?<empty>\s*\/)?>/g;

/** Adds properties that hold inner beans. They go last, as the schema wants a description first. */
export function propertiesAdded({ unit, span }: Site, properties: [string, string][]): SourceEdit[] | undefined {
  let depth = 0;
  const last = [...unit.text.slice(span.start).matchAll(BEAN_TAG)].find(({ 0: tag, groups }) => {
    if (tag.startsWith('<!--')) return false;
    if (!groups!.empty) depth += groups!.end ? -1 : 1;
    return depth === 0;
  });
  if (!last) return undefined;
  const { prefix = '', empty } = last.groups!;
  const outer = lineBreakOf(unit) + indentationAt(unit, span.start);
  const step = indentStepOf(unit);
  const text = properties
    .flatMap(([name, bean]) => [`<property name="${name}">`, step + bean, '</property>'])
    .map((line) => outer + step + line.replace(/<\/?/g, `$&${prefix}`))
    .join('');
  const start = span.start + last.index;
  const end = start + last[0].length;
  if (empty) {
    return [replacement({ unit, span: { start: end - empty.length - 1, end } }, `>${text}${outer}</${prefix}bean>`)];
  }
  const contentEnd = unit.text.slice(0, start).trimEnd().length;
  return [insertion(unit, contentEnd, text + (unit.text.slice(contentEnd, start).includes('\n') ? '' : outer))];
}
