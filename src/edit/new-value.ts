import { parseJson } from '../decode/json/parser';
import { t } from '../language/messages';
import type { ClassLookup } from '../model/class-description';
import type { ValueNode } from '../model/value';
import type { Position } from './path';

/** What the user wants at a path. */
export interface NewValue {
  /** As it was typed, so that no number is rounded. */
  json: string;
  node: ValueNode;
}

/** What a format's writer is given. */
export interface Rewrite {
  /** The bytes under all layers. */
  bytes: Buffer;
  position: Position;
  value: NewValue;
  classes?: ClassLookup;
  /** Takes what the user should know before saving. */
  note: (sentence: string) => void;
}

export interface Rewritten {
  bytes: Buffer;
  /** What the path must decode to, if that is a scalar. */
  text?: string;
}

export function parseNewValue(typed: string): NewValue {
  try {
    JSON.parse(typed);
  } catch {
    throw new Error(t('The new value is not JSON. Write text in double quotes, as in "Ann", or 12.50, true or null.'));
  }
  const json = typed.trim();
  return { json, node: parseJson(Buffer.from(json)).value };
}
