// Explain with the model, on the application that threw the recorded traces.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../../../scripts/lib/processes.mjs';
import { decode } from '../../../src/decode/decode';
import { CodeView } from '../../../src/diagnose/code-view';
import { explainExceptions, explainWithCode } from '../../../src/diagnose/exceptions/explain';
import { storedFormOf } from '../../../src/serializers/stored-form';
import { reportClasses } from '../../../src/workspace/class-report';
import { SourceIndex } from '../../../src/workspace/source-index';
import { written } from '../../support/project-files';
import { recordedTraces } from '../../support/traces';

const PROJECT = join(ROOT, 'test/spring/traces/boot3');
const STORE = join(PROJECT, 'src/main/java/com/example/traces/store');
const traces = recordedTraces();

async function workspace(editVendors = (text) => text) {
  const roots = [STORE, join(PROJECT, 'pom.xml'), join(PROJECT, '../common/com/example/traces/model')];
  const index = await SourceIndex.open(roots, { grammarDirectory: join(ROOT, 'dist') });
  const file = join(STORE, 'Vendors.java');
  index.setText(file, editVendors(readFileSync(file, 'utf8')));
  return CodeView.open({ analysis: await index.analyze(), reportClasses: (names) => reportClasses(index, names) });
}

const withoutFrames = (trace) => trace.replace(/^\t.*\n/gm, '');
const valueOf = (key, bytes) => ({ key, stored: storedFormOf(bytes, decode(bytes)) });

let code;
beforeAll(async () => {
  code = await workspace();
});

test('a flag whose getter has another name is the cause, and ignoring the property is said to lose it', async () => {
  const [finding, ...others] = await explainWithCode(traces['store-flag'], code);
  expect(others).toEqual([]);
  expect(finding).toMatchObject({ rule: 'unreadable-property', severity: 'error' });
  expect(finding.message).toMatch(/isPartner.*throws this exception on a value that it writes itself/);
  expect(`${finding.message} ${finding.fix}`).toMatch(/[Ii]gnor\w+ .*(?:los|false)/);
});

test('with no frames, the class that the message names leads to the call', async () => {
  const [{ rule, suspects }] = await explainWithCode(withoutFrames(traces['store-flag']), code);
  expect(rule).toBe('unreadable-property');
  expect(suspects.map(({ location }) => basename(location.file))).toContain('Vendors.java');
});

test('once the class is mended, the same trace is put down to an older version', async () => {
  const mended = await workspace((text) =>
    text
      .replace('isPartner = true', 'open')
      .replace('isPartner() {', 'isOpen() {')
      .replace('return isPartner', 'return open'),
  );
  const [{ rule, message }] = await explainWithCode(traces['store-flag'], mended);
  expect(rule).toBe('field-drift');
  expect(message).toContain('an older version, or another writer');
});

test('a fix that is not enough says what else is wrong', async () => {
  const [{ rule, fix }] = await explainWithCode(traces['store-two-faults'], code);
  expect(rule).toBe('java-time');
  expect(fix).toMatch(/one more problem remains.*Fee/);
});

test('a cast that says nothing of Redis is explained only with the source', async () => {
  const trace = traces['needs-source-token'];
  expect(explainExceptions(trace)).toEqual([]);
  expect(await explainWithCode(trace, code)).toMatchObject([
    { rule: 'untyped-json', severity: 'error', message: expect.stringContaining('UUID') },
  ]);
});

test('if two causes give the same exception, both are named', async () => {
  const both = await workspace((text) =>
    text.replace(
      'public void sign(',
      'void keep(long id, Fee fee) { jsonTemplate.opsForValue().set("vendor:" + id, fee); } $&',
    ),
  );
  const frames = traces['store-flag'].split('Caused by')[0].replace(/^(?!\t).*\n/gm, '');
  const [{ message, alternatives }] = await explainWithCode(
    `org.springframework.data.redis.serializer.SerializationException: Could not read JSON\n${frames}`,
    both,
  );
  expect(message).toContain('Another cause fits the stack trace too');
  expect(alternatives).toMatchObject([{ rule: 'no-creator' }]);
});

test('the stored value decides, and is described', async () => {
  const jdk = valueOf('vendor:1', written('jdk', 'object'));
  const [{ stored }] = await explainWithCode(traces['store-flag'], code, [jdk]);
  expect(stored).toMatch(
    /^The value at vendor:1 is JDK, and names the class com.example.User\. .*fails on it in another way/,
  );

  const json = valueOf('customer:1', written('jackson2Generic', 'object'));
  const [finding] = await explainWithCode(traces['store-other-template'], code, [json]);
  expect(finding.message).toContain('on the value that is stored at customer:1');
});
