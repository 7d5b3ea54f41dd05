import { expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { toJson } from '../../src/decode/to-json';
import { CodeView } from '../../src/diagnose/code-view';
import { exact, fixtures } from '../decode/fixtures';
import { openCode } from '../support/code';

test("the workspace's source gives Kryo objects the fields that Java printed", async () => {
  const source = await (await openCode('formats')).source();
  const objects = fixtures('kryo').filter(({ name, json }) => name.includes('formats.Shop$') && json !== undefined);
  expect(objects.length).toBeGreaterThan(1);
  for (const { name, bytes, json } of objects) {
    const decoded = await (await CodeView.open(source)).decode(bytes);
    expect(exact(toJson(decoded.value).text), name).toEqual(exact(json));
  }
  expect(objects.some(({ bytes }) => !decode(bytes).complete)).toBe(true);
});
