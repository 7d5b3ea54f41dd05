import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { CodeView } from '../../src/diagnose/code-view';
import { diagnoseCell } from '../../src/diagnose/diagnose-cell';
import { openCode } from '../support/code';
import { DRIFT_CASES, fileNameOf } from './drift-cases';

// Real Spring wrote each value with the old class, and read it with the new: see test/spring/matrix.test.ts.
const REAL = JSON.parse(readFileSync('test/fixtures/drift.json', 'utf8'));
const TEMPLATES = { jdk: 'jdk', json: 'jackson2Generic' };

let project;

beforeAll(async () => {
  project = await openCode('matrix');
});

/** The matrix's project, with the class as it is today and a service that reads its keys. */
async function codeWith(source, template) {
  const folder = join(project.root, 'src/main/java/com/example/drift');
  for (const name of ['Account.java', 'Customer.java']) await project.index.reload(join(folder, name));
  project.index.setText(join(folder, fileNameOf(source)), source);
  project.index.setText(
    join(folder, 'Accounts.java'),
    `package com.example.drift;
     @org.springframework.stereotype.Service class Accounts {
       @jakarta.annotation.Resource org.springframework.data.redis.core.RedisTemplate<String, Object> ${template};
       Object find(long id) { return ${template}.opsForValue().get("account:" + id); }
     }`,
  );
  return CodeView.open(await project.source());
}

async function diagnose(source, serializer, hex) {
  const code = await codeWith(source, TEMPLATES[serializer]);
  const bytes = Buffer.from(hex, 'hex');
  const value = { bytes, decoded: await code.decode(bytes) };
  const cell = { key: { name: 'account:1', format: 'string' }, redisType: 'string', value };
  return code.withClasses(() => diagnoseCell(cell, code.uses, code.catalog));
}

const cases = Object.entries(DRIFT_CASES).flatMap(([name, change]) =>
  Object.keys(TEMPLATES).map((serializer) => [name, serializer, change]),
);

test.each(cases)('%s, under %s', async (name, serializer, change) => {
  const { hex, outcome } = REAL[name][serializer];
  const { readers, findings } = await diagnose(change.after, serializer, hex);
  expect(readers[0]).toMatchObject({ name: TEMPLATES[serializer], claimed: true });
  expect(readers[0].outcome.exception ?? 'reads').toBe(outcome);
  expect([...new Set(findings.map(({ rule, severity }) => `${rule} ${severity}`))]).toEqual(change[serializer]);
});

test('the fix for a UID mismatch declares the stored one', async () => {
  const { after } = DRIFT_CASES['a UID declared late'];
  const { hex } = REAL['a UID declared late'].jdk;
  const [{ range, newText }] = (await diagnose(after, 'jdk', hex)).findings[0].quickFix.edits;
  const lines = after.split('\n');
  const line = lines[range.start.line];
  lines[range.start.line] = line.slice(0, range.start.character) + newText + line.slice(range.end.character);
  expect(lines[range.start.line]).toMatch(/serialVersionUID = -?\d{10,}L;$/);
  expect((await diagnose(lines.join('\n'), 'jdk', hex)).findings).toEqual([]);
});

test("a library's class is neither missing nor moved, even beside a namesake with the same fields", async () => {
  const code = await codeWith(DRIFT_CASES.unchanged.after, 'jdk');
  const absence = (name, fields = ['id', 'name']) => code.withClasses(() => code.catalog.absence(name, fields));
  expect(await absence('org.springframework.security.core.userdetails.User')).toBeUndefined();
  expect(await absence('com.vendor.sdk.Token')).toBeUndefined();
  expect(await absence('com.example.User$HibernateProxy$a1')).toBeUndefined();
  expect(await absence('com.vendor.sdk.User', ['token', 'scope'])).toBeUndefined();
  expect((await absence('com.oldname.User')).movedTo.name).toBe('com.example.User');
  expect((await absence('com.example.old.User', [])).movedTo.name).toBe('com.example.User');
});
