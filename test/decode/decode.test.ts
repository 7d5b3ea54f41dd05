import { describe, test } from 'vitest';
import { expectDecodes, fixtures, VALUE_GROUPS } from './fixtures';

describe.each(VALUE_GROUPS)('%s: decodes to what Java printed from the original object', (group) => {
  test.each(fixtures(group))('$name', expectDecodes);
});
