import type { Fix } from '../../model/source';
import { textAt, type Site } from '../syntax/locations';
import { insertion, replacement } from './edits';

function within(site: Site, part: string): Site | undefined {
  const start = site.span.start + textAt(site).indexOf(part);
  return start < site.span.start ? undefined : { unit: site.unit, span: { start, end: start + part.length } };
}

export function renameFix(site: Site, property: string, meant: string): Fix | undefined {
  const name = within(site, property);
  return name && { title: `Rename it to ${meant}`, edits: [replacement(name, meant)] };
}

export function referenceFix(site: Site): Fix | undefined {
  const attribute = within(site, ' value=');
  const isShorthand = !textAt(site).startsWith('<');
  const edit = isShorthand ? insertion(site.unit, site.span.end, '-ref') : attribute && replacement(attribute, ' ref=');
  return edit && { title: 'Make it a reference', edits: [edit] };
}
