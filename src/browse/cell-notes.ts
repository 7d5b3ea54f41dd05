import { t } from '../language/messages';
import type { Decoded } from '../model/decoded';
import { NULL_VALUE } from '../model/java-types';
import { duration } from '../wording/quantities';

interface Cell {
  /** A hash field's decoded name. */
  field?: string;
  score?: string;
  decoded: Decoded;
}

/** What a value means, where its bytes alone do not say. `layoutId` is that of the key. */
export function noteFor(layoutId: string | undefined, cell: Cell): string | undefined {
  if (cell.decoded.type === NULL_VALUE) return t('A cached null: the method returned null, and Spring remembers that.');
  if (layoutId === 'session') return sessionNote(cell);
  return layoutId === 'session-expirations' || layoutId === 'redisson-times' ? dateOf(cell.score) : undefined;
}

function sessionNote({ field = '', decoded: { value, bytes } }: Cell): string | undefined {
  if (field.startsWith('sessionAttr:')) return bytes.length === 0 ? t('This attribute has been removed.') : undefined;
  const digits = 'text' in value ? value.text : '';
  if (field === 'creationTime' || field === 'lastAccessedTime') return dateOf(digits);
  if (field !== 'maxInactiveInterval' || !/^-?\d+$/.test(digits)) return undefined;
  return digits.startsWith('-') ? t('It never times out.') : duration(Number(digits) * 1000);
}

function dateOf(milliseconds = ''): string | undefined {
  return /^\d{1,14}$/.test(milliseconds) ? new Date(Number(milliseconds)).toISOString() : undefined;
}
