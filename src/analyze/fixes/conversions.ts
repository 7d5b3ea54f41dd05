// Fixes that convert a value on its way to Redis or back.
import type { Fix } from '../../model/source';
import type { Operand } from '../evaluate/records';
import { isMap, isType } from '../project/known-types';
import type { Unit } from '../syntax/ir';
import { textAt, type Site } from '../syntax/locations';
import { insertion, replacement } from './edits';
import { Imports } from './imports';

/** Only for a cast to the primitive, where a missing key throws already. A cast to Long lets null through. */
export function numberFix(site: Site): Fix | undefined {
  const operand = /^\(\s*long\s*\)\s*([^]+)/.exec(textAt(site))?.[1];
  if (operand) return { title: 'Read it as a Number', edits: [replacement(site, `((Number) ${operand}).longValue()`)] };
  const kotlin = /^([^]+\sas\s+)Long(\??)$/.exec(textAt(site));
  if (kotlin) {
    return {
      title: 'Read it as a Number',
      edits: [replacement(site, `(${kotlin[1]}Number${kotlin[2]})${kotlin[2]}.toLong()`)],
    };
  }
  return undefined;
}

export function toStringFix(site: Site): Fix {
  return { title: 'Convert it to a String', edits: [replacement(site, asString(textAt(site), site.unit))] };
}

function asString(expression: string, { language }: Unit): string {
  const literal = /^(-?[1-9]\d*|0|true|false)[lL]?$/.exec(expression)?.[1];
  if (literal) return `"${literal}"`;
  if (language === 'java') return `String.valueOf(${expression})`;
  return `${/^[\w.]+(?:\([^()]*\))?$/.test(expression) ? expression : `(${expression})`}.toString()`;
}

export function copyFix({ immutable, type }: Operand): Fix {
  const { unit, span } = immutable!.site;
  const kind = isMap(type) ? 'Map' : isType(type, 'Set') ? 'Set' : 'List';
  const note = 'Values that are already stored stay unreadable: delete them.';
  if (unit.language === 'kotlin') {
    return { title: `Copy it into a Mutable${kind}`, edits: [insertion(unit, span.end, `.toMutable${kind}()`)], note };
  }
  const copy = kind === 'List' ? 'ArrayList' : `Hash${kind}`;
  const imports = new Imports(unit);
  const edits = [
    insertion(unit, span.start, `new ${imports.name(`java.util.${copy}`)}<>(`),
    insertion(unit, span.end, ')'),
    ...imports.edits(),
  ];
  return { title: `Copy it into ${kind === 'List' ? 'an' : 'a'} ${copy}`, edits, note };
}
