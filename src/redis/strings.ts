import { asBytes, asNumber, type Command, type Outcome } from './commands';
import type { Router } from './router';

/** A value that is rewritten during every pass is read in one reply after all, as its application reads it. */
const MAX_PASSES = 4;

/** The first `maxBytes` of a string, which must be at least one: a range that ends at -1 is the whole string. */
export function beginningOf(key: Uint8Array, maxBytes: number): Command {
  return ['GETRANGE', key, 0, Math.min(maxBytes, Number.MAX_SAFE_INTEGER) - 1];
}

/** Up to `maxBytes` of a string. One that the server has no room to send at once comes in pieces. */
export async function readString(router: Router, key: Uint8Array, maxBytes: number): Promise<Buffer> {
  const ask = async (command: Command): Promise<Outcome | undefined> => (await router.send([{ key, command }]))[0];
  const { replyBytes } = await router.room();
  const readPieces = async (): Promise<Buffer> => {
    const pieces: Buffer[] = [];
    for (let from = 0; from < maxBytes && (pieces.at(-1)?.length ?? replyBytes) === replyBytes; from += replyBytes) {
      pieces.push(asBytes(await ask(['GETRANGE', key, from, Math.min(from + replyBytes, maxBytes) - 1])));
    }
    return Buffer.concat(pieces);
  };

  if (maxBytes > replyBytes && asNumber(await ask(['STRLEN', key])) > replyBytes) {
    // Pieces of two different values would look like damage, so two passes must agree.
    let earlier = await readPieces();
    for (let pass = 2; pass <= MAX_PASSES; pass++) {
      const value = await readPieces();
      if (value.equals(earlier)) return value;
      earlier = value;
    }
  }
  return asBytes(await ask(beginningOf(key, maxBytes)));
}
