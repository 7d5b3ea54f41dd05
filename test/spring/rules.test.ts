import { join } from 'node:path';
import { describe } from 'vitest';
import { ROOT, run } from '../../scripts/lib/processes.mjs';
import { SCENARIOS } from '../analyze/scenarios';
import { BOOTS, runsOn } from '../analyze/support/scenario';
import { buildJava } from '../support/maven';
import { judgeExamples } from './judge-examples';
import { CAPTURED, judgeScenarios, QUICK_START } from './scenario-judge';

const folder = join(ROOT, 'test/spring/rules/target/scenarios');

const LOMBOK = 'lombok.launch.AnnotationProcessorHider$AnnotationProcessor';

describe.each(BOOTS)('on Spring Boot %s', (boot) => {
  /** Each class is compiled next to its source. */
  function compile(files, cwd) {
    const { classpath } = buildJava('rules', [`-Dboot.version=${boot}`]);
    const flags = [...QUICK_START.map((flag) => `-J${flag}`), '-parameters', '-nowarn', '-processor', LOMBOK];
    const sources = files.filter((name) => name.endsWith('.java'));
    run('javac', [...flags, '-cp', classpath, ...sources], { ...CAPTURED, cwd });
    return classpath;
  }

  const scenarios = SCENARIOS.filter((scenario) => scenario.language !== 'kotlin' && runsOn(scenario, boot));
  judgeScenarios(scenarios, { boot, folder, compile });
  if (boot.startsWith('3.')) {
    describe('the manual', () => judgeExamples({ folder: `${folder}-of-the-manual`, compile }));
  }
});
