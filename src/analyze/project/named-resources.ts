// Spring reads a bean file, or properties other than Boot's, only where XML, an annotation or code names it.
import { sep } from 'node:path';
import type { Project } from './project';

const LOCATION = /(?<![\w*?./${}-])[\w*?./${}-]+\.(?:xml|properties)(?![\w.])/g;
/** Files that a servlet container or Dubbo finds by itself. */
const FOUND_BY_CONVENTION = /\/WEB-INF\/(?:applicationContext|[^/]*-servlet)\.xml$|\/META-INF\/spring\/[^/]*$/;

export function mayNameResources(text: string, isXml: boolean): boolean {
  return text.includes('.xml') || text.includes(isXml ? '.properties' : '@PropertySource');
}

/** The XML and properties files, or patterns, that code names. */
export function resourcesNamedIn(code: string, isXml: boolean): string[] {
  return mayNameResources(code, isXml) ? [...new Set(code.match(LOCATION))] : [];
}

/** False where no file outside the tests names this resource. */
export function mayBeLoaded(file: string, { sources, memo }: Project): boolean {
  const endings = memo.derived('resource endings', () => sources.namedResources().map(endingOf));
  const path = file.replaceAll(sep, '/');
  return FOUND_BY_CONVENTION.test(path) || endings.some((ending) => ending.test(path));
}

/** What the path of a file at that location ends in. A placeholder, `..` or a run of wildcards is anything. */
function endingOf(location: string): RegExp {
  const tail = location.replace(/^.*(?:\*\*|\.)\//, '').replace(/\$\{[^}]*\}/g, '*');
  const pattern = tail.replace(/[.${}]/g, '\\$&').replace(/[*?](?:[^/]*[*?])?/g, '[^/]*');
  return new RegExp(`${/^\w/.test(tail) ? '/' : ''}${pattern}$`);
}
