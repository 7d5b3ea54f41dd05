// Each case stores an `Item`, unless it has a `type`. `expect` gives, for each set-up, `fine` or the fault that is found.
// Whether it is fine, what is thrown and what is written are real Spring's word: see test/fixtures/jackson.jsonl.
import { CREATORS } from './creator-cases';
import { HINTS } from './hint-cases';
import { PROPERTIES } from './property-cases';
import { VALUES } from './value-cases';

export const CASES = { ...PROPERTIES, ...CREATORS, ...HINTS, ...VALUES };
