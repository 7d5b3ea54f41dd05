import { OTHER_CLIENTS } from '../faults/data-messages';
import { fill } from '../language/messages';
import type { Decoded } from '../model/decoded';
import { readerOf } from './registry';

/** What a client in another language gets from a value: the steps that undo its layers, and then what is left. */
export function forOtherClients({ format, layerSteps, charset, hints }: Decoded): string[] {
  const inCharset = charset && fill(OTHER_CLIENTS.charset, { charset });
  return [...layerSteps, readerOf(format).otherClients, hints, inCharset].filter((sentence) => sentence !== undefined);
}
