// Runs the examples of docs/rules.md on real Spring.
import { beforeAll, expect, test } from 'vitest';
import { faultsFoundIn } from '../../src/faults';
import { JDK_BYTES } from '../analyze/scenarios/parts';
import { applicationOf } from '../faults/examples';
import { runApplications } from './scenario-judge';

/** What the faulty code throws, or leaves in Redis. The other examples only set something up, and must start. */
const SIGNS = {
  'default-slot': JDK_BYTES,
  'template-conflict': 'user:1="Ada"',
  'cache-ignores-template': `names::1=${JDK_BYTES}`,
  'untyped-json': 'LinkedHashMap cannot be cast',
  'unreadable-root': "Could not resolve type id 'Ada'",
  'hint-mismatch': 'Long` from Array value',
  'no-creator': 'Cannot construct instance',
  'unreadable-property': 'Unrecognized field "empty"',
  'unreadable-collection': 'Cannot construct instance of `java.util.ArrayList.SubList',
  'map-key': 'NullPointerException',
  'unwritable-type': 'No serializer found',
  'lost-value': '^(?!.*Entity)',
  'java-time': 'Java 8 date/time type',
  'long-as-integer': 'Integer cannot be cast',
  'type-not-allowed': 'denied resolution',
  'unregistered-class': 'Class is not registered',
  'object-cycle': 'nesting depth',
  'serialized-counter': 'not an integer',
  'script-arguments': 'attempt to perform arithmetic',
  'not-serializable': 'Serializable payload',
  'non-string-argument': 'Long cannot be cast',
  'offset-as-ttl': String.raw`code:1=\\x00`,
  'double-encoding': 'user:1="{',
  'devtools-class-loader': 'User cannot be cast',
  'mangled-bytes': String.raw`\\xef\\xbf\\xbd`,
  'unflipped-buffer': String.raw`stock:1=(?:\\x00){4}`,
  'expired-ids': 'holds=set',
  'stream-mapping': 'Value must not be null',
};

export function judgeExamples({ folder, compile }) {
  const faults = faultsFoundIn('code');
  let reports;
  const outcomeOf = (fault, variant) => reports.get(applicationOf(fault, variant).application).outcome;
  const variantsOf = (fault) => [applicationOf(fault, 'faulty'), applicationOf(fault, 'corrected')];

  beforeAll(async () => {
    reports = await runApplications(faults.flatMap(variantsOf), { folder, compile });
  });

  test.each(faults)('the example of $id', (fault) => {
    const sign = SIGNS[fault.id] && new RegExp(SIGNS[fault.id], 's');
    expect(outcomeOf(fault, 'faulty')).toMatch(sign ?? /^returns done/);
    expect(outcomeOf(fault, 'corrected')).toMatch(/^returns done/);
    if (sign) expect(outcomeOf(fault, 'corrected')).not.toMatch(sign);
  });
}
