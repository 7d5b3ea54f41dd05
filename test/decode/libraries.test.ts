import { expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { decodeKey } from '../../src/decode/key-name';
import { notesOn } from '../../src/decode/notes';
import { findText } from '../../src/inspect/find-nodes';
import { isProblem } from '../../src/model/findings';
import { fixtureBytes, fixtures, jsonOf, lookupOf, shopDescriptions } from './fixtures';

const SHOP = 'com.example.formats.Shop';
const problemsOf = ({ findings }) => findings.filter(isProblem);

test.each(['codecs', 'versions'])('without the source, the %s fixtures give no warning', (group) => {
  for (const { name, bytes } of fixtures(group)) expect(problemsOf(decode(bytes)), name).toEqual([]);
});

test.each([
  ['codecs', `fory: ${SHOP}$Customer`],
  ['codecs', `Kryo5ValueEncoder: ${SHOP}$Customer`],
  ['versions', `KryoValueEncoder: ${SHOP}$Customer`],
  ['versions', `kryo with references: ${SHOP}$Customer`],
])('without the source, %s "%s" names the class that it needs and shows its strings', (group, name) => {
  const bytes = fixtureBytes(group, name);
  expect(decode(bytes).findings).toMatchObject([{ rule: 'class-needed', message: expect.stringContaining(SHOP) }]);
  expect(jsonOf(bytes)).toContain('buyer@example.com');
});

test('Fory shows no fields of a class that does not fit', () => {
  const customer = shopDescriptions().get(`${SHOP}$Customer`);
  const changed = new Map(shopDescriptions()).set(customer.name, { ...customer, fields: customer.fields.slice(1) });
  const decoded = decode(fixtureBytes('codecs', `fory: ${customer.name}`), { classes: lookupOf(changed) });
  expect(decoded).toMatchObject({ format: 'fory', value: { names: ['@fields'] }, findings: [{ rule: 'not-decoded' }] });
});

test('Protostuff takes the only class that fits, and keeps its numbers if two fit', () => {
  const bytes = fixtureBytes('codecs', `protostuff read as ${SHOP}$Customer`);
  const among = (all) => decode(bytes, { classes: { ...lookupOf(all), everyClass: () => [...all.keys()] } });
  const decoded = among(shopDescriptions());
  expect(decoded.type).toBe(`${SHOP}$Customer`);
  expect(notesOn(decoded)[0].message).toContain('is the only class in the workspace that fits');

  const twin = { ...shopDescriptions().get(decoded.type), name: `${SHOP}$Twin` };
  expect(among(new Map(shopDescriptions()).set(twin.name, twin)).value.names.slice(0, 2)).toEqual(['1', '2']);
});

test.each([
  ['jdk: com.google.common.collect.ArrayListMultimap', '{a=[1, 2], b=[3]}'],
  ['jdk: kotlin.collections.builders.ListBuilder', '[alpha, beta]'],
])('%s has a note with its toString()', (name, text) => {
  expect(notesOn(decode(fixtureBytes('libraries', name)))).toMatchObject([{ message: `Java prints it as ${text}` }]);
});

test("the entities in Hibernate's loaded collections can be searched", () => {
  const { value } = decode(fixtureBytes('libraries', 'Hibernate 6: loaded collections'));
  expect(findText(value, 'HibernateFixtures$Book').next().done).toBe(false);
});

test.each([
  ['binary', 'fst: java.lang.String', 'hello'],
  ['codecs', 'smile: java.lang.String', 'hello'],
  ['codecs', 'fory: java.lang.String', 'hello'],
  ['codecs', 'kryo: java.lang.Long', '42'],
])('a field of a Redisson map that is %s "%s" is named %s', (group, fixture, name) => {
  expect(decodeKey(fixtureBytes(group, fixture)).name).toBe(name);
});

test('a JSON string says that it may be Base64 of text, unless it is an ordinary word', () => {
  const notesFor = (text) => notesOn(decode(Buffer.from(JSON.stringify(text)))).map(({ message }) => message);
  for (const text of ['Zürich', 'A-7']) {
    expect(notesFor(Buffer.from(text).toString('base64'))).toEqual([expect.stringContaining(`text "${text}"`)]);
  }
  expect(['PAID', 'true', 'Lyon', '2024', 'password', ''].flatMap(notesFor)).toEqual([]);
});
