import { expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { toJson } from '../../src/decode/to-json';
import { fixtureBytes, lookupOf, shopDescriptions } from './fixtures';

const CUSTOMER = 'com.example.formats.Shop$Customer';
const bytes = fixtureBytes('kryo', `kryo: ${CUSTOMER}`);

test('without the source, shows the class and the readable parts, and says what is missing', () => {
  const decoded = decode(bytes);
  expect(decoded).toMatchObject({
    format: 'kryo',
    type: CUSTOMER,
    complete: false,
    findings: [{ rule: 'class-needed', severity: 'info' }],
  });
  expect(decoded.stop.reason).toContain(CUSTOMER);
  const readable = JSON.parse(toJson(decoded.value).text)['@fields']['@readable'];
  expect(readable).toEqual(
    expect.arrayContaining(['Zürich', 'Bahnhofstrasse 1', 'buyer@example.com', '张伟', 'newsletter']),
  );
});

test('with some classes, reads up to the first class that is not known', () => {
  const decoded = decode(bytes, { classes: lookupOf(new Map([[CUSTOMER, shopDescriptions().get(CUSTOMER)]])) });
  expect(decoded.stop.reason).toContain('Shop$Address');
  expect(JSON.parse(toJson(decoded.value).text)).toMatchObject({ active: true });
});

test('with a class that has changed, warns that the fields may be wrong', () => {
  const shape = shopDescriptions().get(CUSTOMER);
  const changed = new Map(shopDescriptions()).set(CUSTOMER, {
    ...shape,
    fields: shape.fields.filter(({ name }) => name !== 'visits'),
  });
  expect(decode(bytes, { classes: lookupOf(changed) }).stop.reason).toContain('may have changed');
});
