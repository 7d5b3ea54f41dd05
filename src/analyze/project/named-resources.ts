// Spring reads a bean file, or properties other than Boot's, only where XML, an annotation or code names it.
import { sep } from 'node:path';
import type { Project } from './project';

const XML_COMMENT = /<!--[^]*?(?:-->|$)/g;
const COMMENT_LINE = /^[ \t]*(?:\/\/|\/?\*).*/gm;
const LOCATION = /(?<![\w*?./${}-])[\w*?./${}-]+\.(?:xml|properties)(?![\w.])/g;
/** Files that a servlet container or Dubbo finds by itself. */
const FOUND_BY_CONVENTION = /\/WEB-INF\/(?:applicationContext|[^/]*-servlet)\.xml$|\/META-INF\/spring\/[^/]*$/;

/** The XML and properties files, or patterns, that a file names outside its comments. */
export function resourcesNamedIn(text: string, isXml: boolean): string[] {
  if (!text.includes('.xml') && !text.includes(isXml ? '.properties' : '@PropertySource')) return [];
  return [...new Set(text.replace(isXml ? XML_COMMENT : COMMENT_LINE, '').match(LOCATION))];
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
