import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../package.json';
import { RULES } from '../analyze/rules';
import { faultById, faultsFoundIn } from '../faults';
import { sentences, t } from '../language/messages';
import type { Analysis } from '../model/definitions';
import type { Fix, Range, SourceLocation } from '../model/source';
import { ruleMarkdown } from '../server/rule-text';
import { pathsFrom } from './paths';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;
const BASE_ID = 'SRCROOT';

function regionOf({ start, end }: Range): object {
  return {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}

/** SARIF gives braces and square brackets in a message meanings of their own. */
function sarifMessage(text: string): object {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&') };
}

/** Code scanning takes every path as relative to the top of the repository, so `base` should be that. */
export function toSarif({ findings, notices, jarNotices = [], skipped, comparison }: Analysis, base: string): object {
  const showPath = (file: string): string => pathsFrom(base)(file) || '.';
  const faults = [...RULES.map(({ id }) => faultById(id)!), ...(comparison ? faultsFoundIn('deploy') : [])];
  const artifactOf = (file: string): object => ({
    uri: showPath(file).split('/').map(encodeURIComponent).join('/'),
    uriBaseId: BASE_ID,
  });
  const placeOf = ({ file, range }: SourceLocation): object => ({
    physicalLocation: { artifactLocation: artifactOf(file), region: regionOf(range) },
  });
  const fixOf = ({ title, edits, note }: Fix): object => ({
    description: sarifMessage(note ? t('{title}. {note}', { title, note }) : title),
    artifactChanges: [...new Set(edits.map(({ file }) => file))].map((file) => ({
      artifactLocation: artifactOf(file),
      replacements: edits
        .filter((edit) => edit.file === file)
        .map(({ range, newText }) => ({ deletedRegion: regionOf(range), insertedContent: { text: newText } })),
    })),
  });
  const rules = faults.map((fault) => ({
    id: fault.id,
    shortDescription: { text: fault.summary },
    fullDescription: { text: sentences(fault.summary, fault.fix) },
    help: { text: fault.fix, markdown: ruleMarkdown(fault) },
    defaultConfiguration: { level: LEVELS[fault.severity] },
  }));
  const notifications = [
    ...skipped.map(({ file, reason }) => ({
      level: 'warning',
      message: sarifMessage(sentences(t('The file was skipped.'), reason)),
      locations: [{ physicalLocation: { artifactLocation: artifactOf(file) } }],
    })),
    ...jarNotices.map(({ file, message }) => ({
      level: 'note',
      message: sarifMessage(message),
      locations: [{ physicalLocation: { artifactLocation: artifactOf(file) } }],
    })),
    ...(comparison?.notCompared ?? []).map(({ key, location, reason }) => ({
      level: 'note',
      message: sarifMessage(sentences(t('{key} was not compared in full.', { key }), reason)),
      locations: [placeOf(location)],
    })),
    ...notices.map(({ location, message }) => ({
      level: 'warning',
      message: sarifMessage(message),
      locations: [placeOf(location)],
    })),
  ];
  const results = findings.map(({ rule, severity, message, fix, location, related, fixes }) => ({
    ruleId: rule,
    ruleIndex: faults.findIndex(({ id }) => id === rule),
    level: LEVELS[severity],
    message: sarifMessage(severity === 'info' ? message : sentences(message, t('Fix:'), fix)),
    properties: { fix },
    locations: [placeOf(location)],
    relatedLocations: related.map((one, id) => ({ id, ...placeOf(one.location), message: sarifMessage(one.message) })),
    fixes: fixes.map(fixOf),
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'redis-lens', version, rules } },
        originalUriBaseIds: { [BASE_ID]: { uri: pathToFileURL(base + sep).href } },
        columnKind: 'utf16CodeUnits',
        invocations: [{ executionSuccessful: skipped.length === 0, toolExecutionNotifications: notifications }],
        results,
      },
    ],
  };
}
