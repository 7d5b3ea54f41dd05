import type { FaultId } from '../../faults';
import type { Statement } from '../../faults/fault';
import type { Analysis, Slot, SlotName } from '../../model/definitions';
import type { Severity } from '../../model/findings';
import { isJsonFormat } from '../../model/formats';
import { transferAll } from '../../serializers';
import { isFailure, type Failure } from '../../serializers/outcome';
import { samplesOf } from '../../serializers/samples';
import type { Frame } from './trace';

/** Where an exception is thrown, which decides what shows that Redis is involved. */
export type Origin =
  /** Inside a serializer, so the frames show who called it. */
  | 'serializer'
  /** In the application, after the read has returned. No frame of Redis is left. */
  | 'caller'
  /** In Redis or a library that serves only Redis. The message is proof enough. */
  | 'redis';

/** `message` is the cause. */
export interface Explanation extends Statement<FaultId> {
  /** The severity where nothing shows whether Redis is involved. Without it, such a trace gets no finding. */
  unproven?: Exclude<Severity, 'error'>;
  /** True where the message has other causes too, so that only the workspace can confirm this one. */
  tentative?: boolean;
  /** What repeats of the fault have in common, where `message` quotes data that differs between them. */
  identity?: string;
  /** Whether a slot can fail in this way. */
  fits?: (slot: Slot) => boolean;
  /** Whether a slot can have written the value that failed. */
  wrote?: (slot: Slot) => boolean;
  /** The slot at fault, where the frames do not show it and it is not the one for values. */
  slotName?: SlotName;
  /** The class at fault. */
  className?: string;
}

export interface TraceContext {
  /** The text of the exception that matched. */
  text: string;
  /** The text of that exception and of every other in its chain. */
  chainText: string;
  /** The frames of the whole chain, nearest to the failure first. */
  frames: readonly Frame[];
  /** The slots that the failing call goes through, where the workspace has that call. */
  slots: readonly Slot[];
  analysis?: Analysis;
}

/** A message that points to a serialization fault. */
export interface Symptom {
  origin: Origin;
  /** Joined with all the others to sift a log, so it has no flags, named groups or back-references. */
  pattern: RegExp;
  /** Gets the pattern's groups. Returns nothing where a closer look shows another matter. */
  explain(groups: string[], context: TraceContext): Explanation | undefined;
}

export function passesThrough({ frames }: Pick<TraceContext, 'frames'>, method: RegExp): boolean {
  return frames.some((frame) => method.test(frame.method));
}

export const isJdk = ({ format }: Slot): boolean => format === 'jdk';
export const isJson = ({ format }: Slot): boolean => isJsonFormat(format);
export const isTypedJson = ({ format }: Slot): boolean => format === 'json-typed';
export const isUntypedJson = ({ format }: Slot): boolean => format === 'json';
export const isText = ({ format }: Slot): boolean => format === 'string';
export const isKryo = ({ format }: Slot): boolean => format === 'kryo';

/** Whether a slot can have this fault with a value of one of the JDK's classes. */
export function mayHaveFault(fault: Failure['fault'], className: string): (slot: Slot) => boolean {
  const type = { name: className, args: [] };
  return (encoding) => {
    const side = { encoding, classes: { find: () => undefined, absence: () => undefined } };
    const outcomes = samplesOf(type, side.classes).flatMap((value) => transferAll(value, side, side, type));
    return outcomes.some((outcome) => outcome.result === 'unknown' || (isFailure(outcome) && outcome.fault === fault));
  };
}
