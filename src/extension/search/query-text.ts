import type { SearchQuery } from '../../model/search';

const QUOTED_OR_TERM = /"([^"]*)"(?=\s|$)|(field|class):(?:"([^"]*)"|(\S*))/y;
const TERMS = { field: 'field', class: 'className' } as const;

/** Reads `4711 field:id class:Order`. Quotes at the start of a word keep text such as `"class:A"` as it is. */
export function parseQuery(typed: string): SearchQuery {
  const query: SearchQuery = {};
  let text = '';
  for (let at = 0; at < typed.length;) {
    const pattern = new RegExp(QUOTED_OR_TERM);
    pattern.lastIndex = at;
    const found = at === 0 || /\s/.test(typed[at - 1]!) ? pattern.exec(typed) : null;
    const [whole = typed[at]!, quoted, term, quotedName, name] = found ?? [];
    if (term) query[TERMS[term as keyof typeof TERMS]] = quotedName ?? name;
    else text += quoted ?? whole;
    at += whole.length;
  }
  return text.trim() === '' ? query : { ...query, text: text.trim() };
}
