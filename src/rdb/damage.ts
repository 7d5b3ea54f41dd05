import { t } from '../language/messages';

/** Bytes that no server would have written. Its message is a clause, to follow a colon. */
export class RdbDamage extends Error {}

/** The clause for an error that the bytes caused. Any other error is thrown again. */
export function damageOf(error: unknown): string {
  if (error instanceof RdbDamage) return error.message;
  // Buffer's methods check each offset, so the readers of packed values need not.
  if (error instanceof RangeError) return t('a value is malformed');
  throw error;
}
