// What a trace shows of a failure, in the terms of the model's outcomes.
import { simpleName } from '../../model/java-types';
import type { OutcomeOf } from '../../serializers/outcome';
import { castIn } from './kinds/casts';
import type { Frame } from './trace';

const MAX_TEXT = 20_000;
const MAX_NAMES = 24;
const EXCEPTION = /(?<![\w$])[A-Z]\w{0,80}(?:Exception|Error)\b/g;
const CLASS_NAME = /(?<![\w.$])(?:[a-z_]\w{0,60}\.){1,12}[A-Z][\w$]{0,120}/g;
const REFERENCE_CHAIN = /reference chain: (.*)/;
/** Kryo lists the fields from the inside out, as `lines (a.Order)`. */
const KRYO_STEP = /^[\w$]+ \(([\w.$]+)\)$/gm;
const NAMED_MEMBER = /(?:Unrecognized (?:field|property)|'setterless' property \(?) ?["']([^"'\n]{1,100})["']/;
const WRITES = /\.(?:serialize|encode|writeValue|writeObject|writeClassAndObject|toJSON)\w*$/;
const READS = /\.(?:deserialize|decode|readValue|readObject|readClassAndObject|parse)\w*$/;

export interface TraceFacts {
  /** The simple names in the whole chain of causes. */
  exceptions: ReadonlySet<string>;
  stage?: OutcomeOf<'throws'>['stage'];
  /** The classes that the messages name, the outermost object of a reference chain first. */
  classNames: string[];
  /** The property that the exception is about. */
  member?: string;
  cast?: { actual: string; expected: string };
}

export function factsOfTrace(chainText: string, frames: readonly Frame[]): TraceFacts {
  const text = chainText.slice(0, MAX_TEXT);
  const outerFirst = [
    ...(REFERENCE_CHAIN.exec(text)?.[1]?.match(CLASS_NAME) ?? []),
    ...[...text.matchAll(KRYO_STEP)].map(([, name]) => name!).reverse(),
    ...(text.match(CLASS_NAME) ?? []),
  ];
  const cast = castIn(text);
  const exceptions = new Set([...(text.match(EXCEPTION) ?? []), ...(cast ? ['ClassCastException'] : [])]);
  return {
    exceptions,
    stage: stageOf(text, frames) ?? (cast && frames.length > 0 ? 'cast' : undefined),
    classNames: [...new Set(outerFirst)].filter((name) => !exceptions.has(simpleName({ name }))).slice(0, MAX_NAMES),
    member: NAMED_MEMBER.exec(text)?.[1],
    cast,
  };
}

function stageOf(text: string, frames: readonly Frame[]): 'write' | 'read' | undefined {
  if (/Could not write|(?:Cannot|Could not|Failed to) serialize/.test(text)) return 'write';
  if (/Could not read|(?:Cannot|Could not|Failed to) deserialize/.test(text)) return 'read';
  const converting = frames.find(({ method }) => WRITES.test(method) || READS.test(method));
  return converting && (WRITES.test(converting.method) ? 'write' : 'read');
}

/** Whether this is the exception that the trace shows. A wrapper that was logged without its cause fits any. */
export function fitsTrace(outcome: OutcomeOf<'throws'>, facts: TraceFacts): boolean {
  const { stage, exception, className, member, reason, actual = '' } = outcome;
  if (facts.stage && facts.stage !== stage) return false;
  const isOnlyWrapper = [...facts.exceptions].every((name) =>
    /^(?:Serialization|Redis|Nested|Servlet|Runtime)/.test(name),
  );
  if (exception ? !facts.exceptions.has(exception) && !isOnlyWrapper : stage === 'cast') return false;
  if (facts.member && member && facts.member !== member) return false;
  if (facts.cast && stage === 'cast') {
    const isExpected = facts.cast.expected === className || (className === '[]' && facts.cast.expected.startsWith('['));
    // The model may name a subclass, such as LinkedHashMap for HashMap.
    const isActual = actual.endsWith(simpleName({ name: facts.cast.actual }));
    return isExpected && (isActual || facts.cast.actual.includes('fastjson'));
  }
  // Many messages name no class but Object, as if a hint is missing.
  const named = facts.classNames.filter(
    (name) => !/^(?:java\.lang\.Object$|com\.fasterxml\.|tools\.jackson\.)/.test(name),
  );
  return (
    !className ||
    named.length === 0 ||
    named.includes(className) ||
    named.includes(outcome.holder?.className ?? '') ||
    // A reason quotes a stored class name in full, in every language.
    named.some((name) => reason.includes(name))
  );
}
