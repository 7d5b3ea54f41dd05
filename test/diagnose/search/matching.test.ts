import { expect, test } from 'vitest';
import { decode } from '../../../src/decode/decode';
import { pathStep } from '../../../src/decode/to-json';
import { ValuePaths } from '../../../src/decode/value-paths';
import { Criteria } from '../../../src/diagnose/search/criteria';
import { ValueSearch } from '../../../src/diagnose/search/value-search';
import { parseQuery } from '../../../src/extension/search/query-text';
import { groupBy } from '../../../src/util/lists';
import { exact, factsFor, fixtureBytes, fixtures, VALUE_GROUPS } from '../../decode/fixtures';

const ORDER = fixtureBytes('jdk', 'Order');

function pathsIn(decoded, query) {
  const paths = new ValuePaths(decoded.value);
  return new ValueSearch(new Criteria(query), decoded, {}).routes.map((route) => paths.follow(route).path);
}
const found = (value, typed) => pathsIn(decode(Buffer.from(value)), parseQuery(typed));

/** The numbers and words of what Java printed, with their paths. Keys of maps, and Base64, are left out. */
function* leavesOf(json, path = '$') {
  if (typeof json === 'string') {
    if (/^[\p{L} @.-]{3,40}$/u.test(json) && json.length % 4 !== 0) yield { path, text: json };
  } else if (json?.['#']) yield { path, text: json['#'] };
  else if (Array.isArray(json)) {
    const isPairs = json.every((item) => Array.isArray(item) && item.length === 2);
    for (const [index, item] of json.entries()) {
      yield* isPairs ? leavesOf(item[1], `${path}[${index}][1]`) : leavesOf(item, `${path}[${index}]`);
    }
  } else if (json && typeof json === 'object') {
    for (const [name, item] of Object.entries(json)) {
      if (!name.startsWith('@')) yield* leavesOf(item, path + pathStep(name));
    }
  }
}

test('what each library wrote is found at the path that Java gives it, in every format and layer', () => {
  const formats = new Set();
  for (const { name, bytes, json, readAs } of VALUE_GROUPS.flatMap(fixtures)) {
    if (json === undefined) continue;
    const decoded = decode(bytes, { classes: factsFor(readAs) });
    // A shared object is searched once, and Java's JSON repeats it.
    for (const [text, [{ path }]] of [...groupBy(leavesOf(exact(json)), ({ text }) => text)].slice(0, 12)) {
      expect(pathsIn(decoded, { text }), `${text} in ${name}`).toContain(path);
      formats.add(decoded.format);
    }
  }
  expect(formats.size).toBeGreaterThan(15);
});

test('a number matches only the same number, however it is written', () => {
  const numbers = '[4711, 47110, 14711, 4711.5, 0.4711, -4711, 4711.00, 4.711E3, 471.1]';
  expect(found(numbers, '4711')).toEqual(['$[0]', '$[6]', '$[7]']);
  expect(found(numbers, '-4711.0')).toEqual(['$[5]']);
  const texts = '["4711", "47110", "order-4711", "order-47110", "4711.5", "1.4711 m", "-4711", "订单4711", "04711"]';
  expect(found(texts, '4711')).toEqual(['$[0]', '$[2]', '$[7]']);
  expect(found(texts, '04711')).toEqual(['$[8]']);
  expect(found('47110', '4711')).toEqual([]);
  expect(found('[0, -0.0, 0.01]', '0')).toEqual(['$[0]', '$[1]']);
});

test('a Long, a BigDecimal and a JSON number are exact beyond 2^53', () => {
  for (const value of [ORDER, fixtureBytes('json', 'Jackson 2: Customer')]) {
    expect(found(value, '9007199254740993')).toEqual([expect.stringMatching(/\.id$/)]);
    expect(found(value, '9007199254740992')).toEqual([]);
  }
  expect(found(ORDER, '1234.5')).toEqual(['$.total.amount']);
  expect(found(ORDER, '1234')).toEqual([]);
  expect(found(ORDER, '1234.50000000000000001')).toEqual([]);
});

test('text matches in any case, and is no pattern', () => {
  expect(found(ORDER, 'ZÜRI')).toEqual(['$.customer.address.city']);
  expect(found(ORDER, 'buyer@example.c.m')).toEqual([]);
  expect(found('["a(b", true]', 'a(')).toEqual(['$[0]']);
  expect(found('["a(b", true]', 'tru')).toEqual([]);
});

test("text matches a map's keys, and not the fields of a class", () => {
  expect(found(ORDER, 'north')).toEqual(['$.parcels.north']);
  expect(found(ORDER, 'voucher')).toEqual([]);
  expect(found('{"4711": {"paid": 1}}', '4711')).toEqual(['$["4711"]']);
});

test('a field and a class select values, and the text is looked for inside them', () => {
  expect(found(ORDER, 'field:id')).toEqual(['$.id', '$.customer.id']);
  expect(found(ORDER, 'field:id class:Customer')).toEqual(['$.customer.id']);
  expect(found(ORDER, 'field:voucher null')).toEqual(['$.voucher']);
  expect(found(ORDER, 'vip field:tags')).toEqual(['$.customer.tags[0]']);
  expect(found(ORDER, 'vip field:notes')).toEqual([]);
  expect(found(ORDER, 'sku class:Line')).toEqual(['$.lines[0].sku', '$.lines[1].sku']);
  for (const name of ['line', 'Shop.Line', 'com.example.formats.Shop$Line']) {
    expect(found(ORDER, `class:${name}`)).toEqual(['$.lines[0]', '$.lines[1]']);
  }
  expect(found(ORDER, 'class:ine')).toEqual([]);
});

test('a field that refers to an earlier value holds that value', () => {
  const shared = '{"shipping": {"city": "Bern", "owner": {"$ref": "$"}}, "billing": {"$ref": "$.shipping"}}';
  expect(found(shared, 'Bern')).toEqual(['$.shipping.city']);
  expect(found(shared, 'Bern field:billing')).toEqual(['$.billing.city']);
});

test('shared values are entered once, so a value that doubles 60 times is searched at once', () => {
  expect(found(fixtureBytes('limits', 'doubling'), 'leaf class:Object[]')).toHaveLength(2);
});

test('what the user types is split into text, field and class', () => {
  expect(parseQuery(' order  4711 class:Order field:"unit price"')).toEqual({
    text: 'order  4711',
    className: 'Order',
    field: 'unit price',
  });
  expect(parseQuery('"class:A" subclass:B "a":1')).toEqual({ text: 'class:A subclass:B "a":1' });
});
