import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { JarNotice } from '../model/definitions';
import { isProblem, type SeverityOverrides } from '../model/findings';
import type { SourceFinding, SourceNotice } from '../model/source';

export const DIAGNOSTIC_SOURCE = 'Redis Lens';

const FIRST_LINE = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
} as const;

/** What is fine gets no squiggle, unless the user has set its rule's severity. */
export function diagnosticsByFile(
  findings: readonly SourceFinding[],
  overrides: SeverityOverrides,
  linkTo: (rule: string) => string | undefined,
  notices: readonly SourceNotice[] = [],
  jarNotices: readonly JarNotice[] = [],
): Map<string, Diagnostic[]> {
  const byFile = new Map<string, Diagnostic[]>();
  const listOf = (file: string): Diagnostic[] => byFile.get(file) ?? byFile.set(file, []).get(file)!;
  for (const { location, message } of notices) {
    listOf(location.file).push({
      range: location.range,
      severity: SEVERITIES.warning,
      message,
      source: DIAGNOSTIC_SOURCE,
    });
  }
  for (const { file, message } of jarNotices) {
    listOf(file).push({ range: FIRST_LINE, severity: SEVERITIES.info, message, source: DIAGNOSTIC_SOURCE });
  }
  for (const finding of findings) {
    if (!isProblem(finding) && !Object.hasOwn(overrides, finding.rule)) continue;
    const { rule, severity, message, location, related } = finding;
    const href = linkTo(rule);
    listOf(location.file).push({
      range: location.range,
      severity: SEVERITIES[severity],
      message,
      source: DIAGNOSTIC_SOURCE,
      code: rule,
      codeDescription: href === undefined ? undefined : { href },
      relatedInformation: related.map(({ location: { file, range }, message }) => ({
        location: { uri: URI.file(file).toString(), range },
        message,
      })),
    });
  }
  return byFile;
}
