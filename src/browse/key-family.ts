import { escapeGlob } from './glob';

/** A number, an address, a UUID or a token; but not a name that ends in a version, as `v2` and `oauth2` do. */
const ID = /^(?:[+-]?\d+|.*@.*|(?![A-Za-z_-]+\d{1,2}$)(?=.*\d)[\w.=+/-]{6,})$/s;
/** By far the commonest shape of name, which an audit meets millions of times. */
const WORDS_THEN_NUMBER = /^[A-Za-z]+(?::[A-Za-z]+)*::?(?=\d+$)/;
const NUMBERED = /^([^\d]*[_.-])\d[\da-f-]*$/i;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i.source;
const BARE_UUID = new RegExp(`^${UUID}$`, 'i');
const UUID_GLOB = '????????-????-????-????-????????????';
/** `captcha13800000001` and `LOGIN_TOKEN` with a UUID. A word of hex digits alone would be part of the id. */
const WORD_THEN_ID = new RegExp(`^((?=[a-f]*[g-z_])[a-z_-]{3,40}?)(?:${UUID}|[\\da-f]{32}|\\d{5,})$`, 'i');

/** The braces of a cluster hash tag, which may hold an id or end in one: `user:{42}` and `{user:42}:cart`. */
const TAGGED = /^(\{?)(.*?)(\}?)$/s;

export function isId(text: string): boolean {
  return ID.test(text);
}

export interface KeyFamily {
  /** A glob, as `user:*:cart`. */
  pattern: string;
  /** An id was recognized, so the keys that share the pattern are surely of one kind. */
  certain: boolean;
}

/** The keys that were probably named by the same line of code. With no id in a name, its last part is taken for one. */
export function familyOf(name: string): KeyFamily {
  const words = WORDS_THEN_NUMBER.exec(name)?.[0];
  if (words) return { pattern: `${words}*`, certain: true };

  if (BARE_UUID.test(name)) return { pattern: UUID_GLOB, certain: false };

  const cacheEnd = name.indexOf('::');
  const parts = (cacheEnd < 0 ? name : name.slice(0, cacheEnd)).split(':');
  let certain = false;
  const globs = parts.map((part) => {
    const [, open = '', inner = '', close = ''] = TAGGED.exec(part)!;
    const stem =
      NUMBERED.exec(inner)?.[1] ??
      (parts.length === 1 ? WORD_THEN_ID.exec(inner)?.[1] : undefined) ??
      (isId(inner) ? '' : undefined);
    // A key that is nothing but an id says nothing of its kind.
    certain ||= stem !== undefined && (stem !== '' || parts.length > 1);
    return stem === undefined ? escapeGlob(part) : `${open}${escapeGlob(stem)}*${close}`;
  });
  if (cacheEnd >= 0) return { pattern: `${globs.join(':')}::*`, certain: true };
  if (!certain && parts.length > 1) globs[globs.length - 1] = '*';
  return { pattern: globs.join(':'), certain };
}
