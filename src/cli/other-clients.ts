import { decodeKey } from '../decode/key-name';
import { forOtherClients } from '../decode/other-clients';
import { OTHER_CLIENTS } from '../faults/data-messages';
import { fill, sentences } from '../language/messages';
import type { Decoded } from '../model/decoded';
import { escapeBytes } from '../util/escaped-bytes';

const MAX_ANSWERS = 6;

/** What a client in another language must know to read a key. Its values mostly agree, so each answer is kept once. */
export class OtherClients {
  private readonly answers = new Map<string, string>();

  constructor(key: Uint8Array) {
    this.addName('key', key);
  }

  add(field: Uint8Array | undefined, decoded: Decoded): void {
    if (field) this.addName('field', field);
    const answer = sentences(...forOtherClients(decoded));
    if (this.answers.size < MAX_ANSWERS) this.answers.set(answer, answer);
  }

  get all(): string[] {
    return [...this.answers.values()];
  }

  private addName(part: 'key' | 'field', name: Uint8Array): void {
    if (this.answers.has(part) || decodeKey(name).format === 'string') return;
    this.answers.set(part, fill(OTHER_CLIENTS[part], { bytes: escapeBytes(name) }));
  }
}
