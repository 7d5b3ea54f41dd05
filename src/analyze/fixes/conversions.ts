// Fixes that convert a value on its way to Redis or back.
import type { Fix } from '../../model/source';
import type { Operand } from '../evaluate/records';
import { isMap, isType } from '../project/known-types';
import { textAt, type Site } from '../syntax/locations';
import { Imports, insertion, replacement } from './edits';

/** Only for a cast to the primitive, where a missing key throws already. A cast to Long lets null through. */
export function numberFix(site: Site): Fix | undefined {
  const operand = /^\(\s*long\s*\)\s*([^]+)/.exec(textAt(site))?.[1];
  if (operand) return { title: 'Read it as a Number', edits: [replacement(site, `((Number) ${operand}).longValue()`)] };
  const kotlin = /^([^]+\sas\s+)Long(\??)$/.exec(textAt(site));
  if (kotlin)
    return {
      title: 'Read it as a Number',
      edits: [replacement(site, `(${kotlin[1]}Number${kotlin[2]})${kotlin[2]}.toLong()`)],
    };
  return undefined;
}

export function toStringFix(site: Site): Fix {
  const text = textAt(site);
  const converted =
    site.unit.language === 'java'
      ? `String.valueOf(${text})`
      : `${/^[\w.]+$/.test(text) ? text : `(${text})`}.toString()`;
  return { title: 'Convert it to a String', edits: [replacement(site, converted)] };
}

export function copyFix({ immutable, type }: Operand): Fix | undefined {
  const { unit, span } = immutable!.site;
  if (unit.language !== 'java') return undefined;
  const copy = isMap(type) ? 'HashMap' : isType(type, 'Set') ? 'HashSet' : 'ArrayList';
  const imports = new Imports(unit);
  const edits = [
    insertion(unit, span.start, `new ${imports.name(`java.util.${copy}`)}<>(`),
    insertion(unit, span.end, ')'),
    ...imports.edits(),
  ];
  return {
    title: `Copy it into ${copy === 'ArrayList' ? 'an' : 'a'} ${copy}`,
    edits,
    note: 'Values that are already stored stay unreadable: delete them.',
  };
}
