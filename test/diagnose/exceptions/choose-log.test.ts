import { expect, test } from 'vitest';
import { chooseLog } from '../../../src/diagnose/exceptions/choose-log';
import { recordedTraces } from '../../support/traces';

const TRACE = recordedTraces()['store-long'];
const OTHER_TRACE = 'java.lang.NullPointerException\n\tat com.example.Main.run(Main.java:3)';

test.each([
  ['a selected word', { editor: 'template', clipboard: TRACE }, 'clipboard'],
  ["a selected exception's name", { editor: 'throw new SerializationException("a");', clipboard: TRACE }, 'clipboard'],
  ['a selected trace', { editor: OTHER_TRACE, clipboard: TRACE }, 'editor'],
  ['a selected message', { editor: 'ERR value is not an integer or out of range', clipboard: OTHER_TRACE }, 'editor'],
  ['a trace in the terminal', { editor: 'template', terminal: TRACE, clipboard: OTHER_TRACE }, 'terminal'],
  ['a word alone', { editor: 'template', clipboard: 'hunter2' }, 'editor'],
  ['what may be passwords', { terminal: 'hunter2', clipboard: 'hunter2' }, undefined],
])('with %s', async (_, texts, origin) => {
  const chosen = await chooseLog(['editor', 'terminal', 'clipboard'], async (one) => texts[one] ?? '');
  expect(chosen).toEqual(origin && { origin, text: texts[origin] });
});
