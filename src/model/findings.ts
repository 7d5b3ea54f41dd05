export type Severity = 'error' | 'warning' | 'info';

export interface Finding {
  rule: string;
  severity: Severity;
  message: string;
}

/** Something wrong at a place in stored bytes. */
export interface ByteFinding extends Finding {
  offset: number;
}

/** The user's choice of severity, by rule id. */
export type SeverityOverrides = Readonly<Record<string, Severity | 'off'>>;

export function isProblem(finding: Finding): boolean {
  return finding.severity !== 'info';
}

export function applySeverities<T extends Finding>(findings: readonly T[], overrides: SeverityOverrides): T[] {
  return findings.flatMap((finding) => {
    const severity = overrides[finding.rule] ?? finding.severity;
    return severity === 'off' ? [] : [{ ...finding, severity }];
  });
}
