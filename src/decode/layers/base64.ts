import { isUnmistakable, type Layer } from './layer';

const OPENING = /^[\w+/-]{2}/;
const STRAY = /[^\w+/\r\n-]/;

/** Any token or long word is valid Base64, so it counts only around contents that leave no doubt. */
export const base64: Layer = (bytes) => {
  if (!OPENING.test(bytes.toString('latin1', 0, 2))) return undefined;
  const text = bytes.toString('latin1');
  const end = text.search(STRAY);
  if (end >= 0 && !/^==?\s*$/.test(text.slice(end))) return undefined;
  return { name: 'base64', bytes: Buffer.from(text, 'base64'), confirmedBy: isUnmistakable };
};
