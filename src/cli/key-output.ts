import { decodeKey } from '../decode/key-name';
import { notesOn } from '../decode/notes';
import { toJsonChunks } from '../decode/to-json';
import { OTHER_CLIENTS } from '../faults/data-messages';
import { t } from '../language/messages';
import { hexOf } from '../util/bytes';
import type { Decoded, ValueNote } from '../model/decoded';
import type { DataFinding } from '../model/diagnosis';
import { escapeBytes } from '../util/escaped-bytes';
import { chainLabel, formatLabel } from '../model/formats';
import { placeText, printedPlace, type ShowPath } from '../wording/printed-place';
import type { Entry } from '../model/stored-keys';
import { byteSize, countOf, duration } from '../wording/quantities';
import { BufferedOutput } from './buffered-output';
import { findingLines } from './finding-lines';
import { OtherClients } from './other-clients';
import { EXIT, note, noteText, printable, raiseExitStatus, styled } from './output';
import type { KeyEnding, KeyPrinter, ShownKey } from './print-key';

const MAX_NOTES_PER_KEY = 100;

interface Style {
  raw?: boolean;
  allDatabases?: boolean;
  showPath: ShowPath;
}

/** One line of JSON for each key. What is known only at its end stands last. */
export class JsonKeyPrinter implements KeyPrinter {
  private readonly output = new BufferedOutput();
  private entries?: number;
  private isComplete = true;
  private otherClients?: OtherClients;

  constructor(private readonly style: Style) {}

  begin({ bytes, database, opened }: ShownKey): Promise<void> {
    const { redisType, ttlMs, expiresAt, length, pages } = opened;
    const { name, format: keyFormat } = decodeKey(bytes);
    const ttl = ttlMs === null ? -1 : Math.ceil(ttlMs / 1000);
    const groups = opened.groups?.map((group) => ({ ...group, name: decodeKey(group.name).name }));
    const head = JSON.stringify({
      key: name,
      keyFormat,
      hex: hexOf(bytes),
      database,
      redisType,
      ttl,
      expiresAt,
      length,
      groups,
    });
    this.entries = pages && 0;
    this.isComplete = true;
    this.otherClients = new OtherClients(bytes);
    return this.output.add(printable(head.slice(0, -1)) + (pages ? ',"entries":[' : ''));
  }

  cell({ field, index, score, id, expiresAt }: Entry, decoded: Decoded): Promise<void> {
    const { format, dialect, layers, type = null, findings } = decoded;
    const confidence = decoded.confidence === 'guess' ? decoded.confidence : undefined;
    this.otherClients?.add(field, decoded);
    const shown = notesFor(decoded, this.style);
    const notes = shown.length > 0 ? shown : undefined;
    const value = valueText(decoded, this.style, 0);
    const complete = decoded.complete && value !== undefined;
    this.isComplete &&= complete;
    const members = (fields: object): string => `${printable(JSON.stringify(fields)).slice(1, -1)},"value":`;
    // A string's facts are members of its key's object.
    if (this.entries === undefined) {
      return this.output.addAround(
        `,${members({ format, confidence, dialect, layers, type, findings, notes })}`,
        value ?? ['null'],
        '',
      );
    }
    const name = field && decodeKey(field);
    const place = { index, score, id, field: name?.name, fieldFormat: name?.format, expiresAt };
    const facts = members({ ...place, format, confidence, dialect, layers, type, complete, findings, notes });
    return this.output.addAround(`${this.entries++ > 0 ? ',' : ''}{${facts}`, value ?? ['null'], '}');
  }

  end({ opened, speltBy }: ShownKey, { truncated, nameFindings, codeFindings, readability }: KeyEnding): Promise<void> {
    const findingJson = ({ rule, severity, message, fix, path, stored, location }: DataFinding): object => ({
      ...{ rule, severity, message, fix, path, stored },
      ...(location && printedPlace(location, this.style.showPath)),
    });
    const notRead = notReadOf(opened);
    const tail = JSON.stringify({
      truncated,
      complete: this.isComplete && !truncated && !notRead,
      notRead,
      otherClients: this.otherClients?.all,
      nameFindings: nameFindings.map(findingJson),
      code: speltBy && { speltBy, read: readability, findings: codeFindings.map(findingJson) },
    });
    return this.output.flush(`${opened.pages ? ']' : ''},${printable(tail.slice(1))}\n`);
  }
}

export class TextKeyPrinter implements KeyPrinter {
  private readonly output = new BufferedOutput();
  private isFirst = true;
  private isCollection = false;
  private otherClients?: OtherClients;
  /** Of the key that is being printed. A collection's values mostly have the same. */
  private readonly noted = new Set<string>();

  constructor(private readonly style: Style) {}

  begin({ bytes, database, opened, speltBy = [] }: ShownKey): Promise<void> {
    const { redisType, length, value, pages, groups = [] } = opened;
    const { name, format } = decodeKey(bytes);
    const size = length !== null && (value ? byteSize(length) : countOf(length, 'entry'));
    const facts = [redisType, size, expiryOf(opened)].filter(Boolean);
    const place = this.style.allDatabases ? `${t('database {database}', { database })}: ` : '';
    const lines = [
      `${this.isFirst ? '' : '\n'}${place}${styled('bold', printable(name))}  ${printable(facts.join(', '))}`,
    ];
    if (format !== 'string') {
      lines.push(
        styled(
          'yellow',
          t('{format} key, stored as "{bytes}"', { format: formatLabel(format), bytes: escapeBytes(bytes) }),
        ),
      );
    }
    for (const group of groups) {
      lines.push(
        t('group {name}: {consumers}, {pending} pending, at {id}', {
          name: printable(decodeKey(group.name).name),
          consumers: countOf(group.consumers, 'consumer'),
          pending: group.pending,
          id: group.lastDeliveredId,
        }),
      );
    }
    if (speltBy.length > 0) {
      lines.push(t('This form of the name is used by {users}', { users: printable(speltBy.join(', ')) }));
    }
    this.noted.clear();
    this.otherClients = new OtherClients(bytes);
    [this.isFirst, this.isCollection] = [false, pages !== undefined];
    return this.output.add(`${lines.join('\n')}\n`);
  }

  cell(entry: Entry, decoded: Decoded): Promise<void> {
    this.otherClients?.add(entry.field, decoded);
    const chain = [chainLabel(decoded), decoded.type, decoded.confidence === 'guess' && t('a guess')]
      .filter(Boolean)
      .join(', ');
    const notes = notesFor(decoded, this.style).filter((one) => this.isNew(one));
    const lines = [
      ...notes.map(({ message }) => noteText(message)),
      ...decoded.findings.flatMap((finding) => findingLines(finding).join('\n  ')),
    ];
    return this.output.addAround(
      `${this.isCollection ? entryLabel(entry) : ''}${styled('dim', `(${printable(chain)})`)} `,
      valueText(decoded, this.style, 2) ?? [t('(too long to print)')],
      `${['', ...lines].join('\n')}\n`,
    );
  }

  end({ opened }: ShownKey, { truncated, nameFindings, codeFindings, readability }: KeyEnding): Promise<void> {
    // The heading already says how a name is serialized.
    const lines = [...nameFindings.filter(({ misnamed }) => !misnamed), ...codeFindings].map((finding) => {
      const place = finding.location && printedPlace(finding.location, this.style.showPath);
      return (place ? `${printable(placeText(place))} ` : '') + findingLines(finding).join('\n  ');
    });
    for (const answer of this.otherClients?.all ?? []) {
      lines.push(styled('dim', printable(`${OTHER_CLIENTS.title}: ${answer}`)));
    }
    if (readability?.result === 'unjudged') {
      lines.push(printable(t('Not checked: {reason}', { reason: readability.reason })));
    }
    const notRead = notReadOf(opened);
    if (notRead) lines.push(styled('yellow', printable(notRead)));
    if (truncated) lines.push(styled('yellow', t('This is only the beginning. --all reads the rest.')));
    return this.output.flush(lines.map((line) => `${line}\n`).join(''));
  }

  private isNew({ kind, type, position, stored }: ValueNote): boolean {
    const { noted } = this;
    return noted.size < MAX_NOTES_PER_KEY && noted.size < noted.add(`${kind} ${type ?? stored} ${position}`).size;
  }
}

/** The raw form shows its hints itself. */
function notesFor(decoded: Decoded, { raw }: Style): ValueNote[] {
  return notesOn(decoded).filter(({ kind }) => !raw || kind !== 'hint');
}

/** Undefined if it is too long to print. */
function valueText(decoded: Decoded, { raw }: Style, indent: number): Iterable<string> | undefined {
  const node = raw && decoded.raw ? decoded.raw() : decoded.value;
  const chunks = toJsonChunks(node, { indent });
  if (chunks) return chunks;
  note(t('A value is too long to print as JSON, so it is left out.'));
  raiseExitStatus(EXIT.findings);
  return undefined;
}

function expiryOf({ ttlMs, expiresAt }: ShownKey['opened']): string {
  if (ttlMs === null) return t('no expiry');
  const ttl = duration(ttlMs);
  return expiresAt === undefined ? `TTL ${ttl}` : t('TTL {ttl} when the file was saved', { ttl });
}

function notReadOf({ redisType, value, pages }: ShownKey['opened']): string | undefined {
  return value || pages
    ? undefined
    : t('Not read: redis-lens cannot read keys of the type {redisType}.', { redisType });
}

function entryLabel({ id, index, score, field }: Entry): string {
  const name = field && decodeKey(field);
  const spelling = name && name.format !== 'string' && t('({format} field)', { format: formatLabel(name.format) });
  const parts = [id, index !== undefined && `[${index}]`, score && t('score {score}', { score }), name?.name, spelling];
  return `${printable(parts.filter(Boolean).join(' ') || t('member'))}  `;
}
