// What a change of format does to values whose type or serializer the model cannot follow.
import { classesSeenFrom } from '../analyze/describe/class-lookup';
import { carrierOf } from '../analyze/library/by-hand';
import type { Project } from '../analyze/project/project';
import { isMishap, type Mishap } from '../analyze/round-trip/outcomes';
import { certain } from '../analyze/rules/slot-facts';
import { EFFECTS } from '../faults/deploy-messages';
import { fill } from '../language/messages';
import type { Slot } from '../model/definitions';
import { formatLabel, isJsonFormat } from '../model/formats';
import { scalar } from '../model/java-value';
import { transfer } from '../serializers';
import { STRING } from '../serializers/jdk-types';
import type { Reader } from './flows';

/** Undefined unless the reader surely fails, whatever the value is. */
export function formatMishap(writer: Reader, reader: Reader, project: Project): Mishap | undefined {
  const [written, read] = [writer, reader].map(({ value }) => certain(value));
  if (!written || !read || [written, read].some(({ format }) => format === 'other' || format === 'bytes')) {
    return undefined;
  }
  const isOtherFormat = written.format !== read.format || !written.wrapped !== !read.wrapped;
  // Between text formats, the value decides. A reader of the project's own may try several formats.
  const mayReadBoth =
    !!read.envelope?.alsoReads?.length || (!written.byHand !== !read.byHand && [written, read].some(carrierOf));
  if (!isOtherFormat || mayReadBoth || (isText(written) && isText(read)) || read.custom) return undefined;
  const classes = classesSeenFrom(reader.site.unit.file, project);
  const outcome = transfer(scalar(STRING, 'text'), { encoding: written, classes }, { encoding: read, classes });
  if (isMishap(outcome)) return outcome;
  const reason = fill(EFFECTS.otherFormat, { written: formatLabel(written.format), read: formatLabel(read.format) });
  return written.format === read.format
    ? undefined
    : { result: 'throws', stage: 'read', fault: 'unreadable-by-template', reason, fix: '' };
}

function isText({ format, wrapped }: Slot): boolean {
  return !wrapped && (format === 'string' || isJsonFormat(format));
}
