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

/** The usable entries of a setting that users edit by hand. */
export function validOverrides(setting: unknown): SeverityOverrides {
  const isChoice = (entry: [string, unknown]): entry is [string, Severity | 'off'] =>
    typeof entry[1] === 'string' && ['error', 'warning', 'info', 'off'].includes(entry[1]);
  return Object.fromEntries(Object.entries(setting ?? {}).filter(isChoice));
}
