import { isContainer } from '../decode/nodes';
import { notesOn } from '../decode/notes';
import { oneLine } from '../decode/one-line';
import { forOtherClients } from '../decode/other-clients';
import { describe } from '../decode/tree';
import { writersOf } from '../decode/writers';
import type { Decoded, ValueNote } from '../model/decoded';
import { escapeBytes } from '../util/escaped-bytes';
import { isProblem } from '../model/findings';
import { formatLabel } from '../model/formats';
import type { CellDetails, CellSummary } from '../protocol/inspection';

const PREVIEW_LENGTH = 160;
const CLASSES_SHOWN = 200;

/** One line for a table of entries. */
export function summaryOf(decoded: Decoded): CellSummary {
  return {
    format: decoded.format,
    preview: shortened(previewOf(decoded), PREVIEW_LENGTH),
    damaged: !decoded.complete || decoded.findings.some(isProblem),
  };
}

/** Text that is cut says so, or the beginning of a number would pass for the number. */
export function shortened(text: string, maxLength: number): string {
  return text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
}

export function detailsOf(decoded: Decoded, storedBytes: number): CellDetails {
  return {
    format: decoded.format,
    chain: [...decoded.layers, formatLabel(decoded.format)],
    evidence: decoded.evidence,
    writers: writersOf(decoded),
    otherClients: forOtherClients(decoded),
    classes: decoded.classes.slice(0, CLASSES_SHOWN).map(({ name, serialVersionUid }) => ({ name, serialVersionUid })),
    classCount: decoded.classes.length,
    storedBytes,
    innerBytes: decoded.bytes.length,
    stop: decoded.stop,
    findings: decoded.findings,
    notes: notesToShow(decoded),
    hasRawView: decoded.raw !== undefined,
  };
}

/** The tree shows each hint as its node's class, and marks each inferred name. One note explains each kind of mark. */
function notesToShow(decoded: Decoded): ValueNote[] {
  const notes = notesOn(decoded).filter(({ kind }) => kind !== 'hint');
  const constant = notes.find(({ position }) => position !== undefined);
  const fields = notes.find((note) => note.fields !== undefined);
  const isRepeated = (note: ValueNote): boolean => (note.position ?? note.fields) !== undefined;
  return notes.filter((note) => !isRepeated(note) || note === constant || note === fields);
}

function previewOf({ value, bytes, format }: Decoded): string {
  if (format === 'bytes') return escapeBytes(bytes.subarray(0, PREVIEW_LENGTH + 1));

  return isContainer(value) || value.kind === 'packed' ? oneLine(value, 2 * PREVIEW_LENGTH) : describe(value).text;
}
