import { join } from 'node:path';
import { describe } from 'vitest';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { KOTLIN_SCENARIOS } from '../analyze/scenarios/kotlin';
import { BOOTS, runsOn } from '../analyze/support/scenario';
import { buildJava } from '../support/maven';
import { judgeScenarios } from './scenario-judge';

/** The compiler that each Spring Boot version manages. */
const COMPILERS = { '3.5.16': '1.9.25', '4.2.0': '2.4.21' };

describe.each(BOOTS)('on Spring Boot %s', (boot) => {
  judgeScenarios(
    KOTLIN_SCENARIOS.filter((scenario) => runsOn(scenario, boot)),
    {
      boot,
      folder: join(ROOT, 'test/spring/kotlin/target/scenarios'),
      compile: () => buildJava('kotlin', [`-Dboot.version=${boot}`, `-Dkotlin.version=${COMPILERS[boot]}`]).classpath,
    },
  );
});
