import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, test } from 'vitest';
import { openWorkbench } from '../../scripts/lib/browser-workbench.mjs';
import { filesOfCase, STARTER_CASES, STARTER_JAR } from '../analyze/jars/starter-cases';
import { writeFiles } from '../support/project-files';
import { screenshotAfterEach, textOf } from './checks';

const INSTALLED = 'example/acme/acme-redis-starter/1.0/acme-redis-starter-1.0';
const POM = '<groupId>example.acme</groupId><artifactId>acme-redis-starter</artifactId><version>1.0</version>';
const folder = mkdtempSync(join(tmpdir(), 'redis-lens-test-'));
let code;

// The repository has the starter, and none of Spring's libraries.
beforeAll(async () => {
  const [workspace, repository] = ['shop', 'repository'].map((name) => join(folder, name));
  writeFiles(workspace, filesOfCase(STARTER_CASES.find(({ name }) => name === 'a property that adds a bean')).files);
  writeFiles(repository, {
    [`${INSTALLED}.jar`]: readFileSync(STARTER_JAR),
    [`${INSTALLED}.pom`]: `<project>${POM}</project>`,
  });
  code = await openWorkbench({ workspace, env: { REDIS_LENS_MAVEN_REPOSITORY: repository } });
});
screenshotAfterEach(() => code);
afterAll(async () => {
  await code?.close();
  rmSync(folder, { recursive: true });
});

test("an injection's lens names the starter's jar, and Problems the missing libraries", async () => {
  await code.openFile('a_property_that_adds_a_bean/App.java', 999);
  await code.lens('counters from acme-redis-starter-1.0.jar').click();
  await textOf((await code.webview('.slots')).locator('main')).toContain('From acme-redis-starter-1.0.jar');
  await code.page.locator('#status\\.problems').click();
  await textOf(code.page.locator('.markers-panel')).toMatch(/pom\.xml.*not on this machine/s);
});
