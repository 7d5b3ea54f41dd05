import { expect, test } from 'vitest';
import { readSettings } from '../../../src/analyze/project/settings';

const ACTIVE = 'spring.profiles.active';

test.each([
  ['a merge key', 'a.yml', 'base: &base\n  active: a\nspring:\n  profiles:\n    <<: *base', ['a']],
  [
    'an own key before a merge key',
    'a.yml',
    'base: &base\n  active: a\nspring.profiles:\n  active: b\n  <<: *base',
    ['b'],
  ],
  ['a list', 'a.yml', 'spring.profiles.active:\n  - a\n  - b', ['a,b']],
  ['a list on one line', 'a.yml', 'spring.profiles.active: [a, b]\r---\rspring.profiles.active: c', ['a,b', 'c']],
  ['a list by index', 'a.properties', `${ACTIVE}[1]=b\n${ACTIVE}[0]=a`, ['a,b']],
  ['a name that is repeated', 'a.properties', `${ACTIVE}=a\n${ACTIVE}=b\n#---\n${ACTIVE}=c`, ['b', 'c']],
])('reads %s', (_, file, text, values) => {
  expect(readSettings(file, text).values.get(ACTIVE)).toEqual(values);
});
