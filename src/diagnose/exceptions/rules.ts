/** Every rule that an exception can show. Each has a section in docs/troubleshooting.md. */
export const EXCEPTION_RULES = [
  'unreadable-by-template',
  'untyped-json',
  'unreadable-root',
  'no-creator',
  'java-time',
  'long-as-integer',
  'type-not-allowed',
  'not-serializable',
  'non-string-argument',
  'serialized-counter',
  'script-arguments',
  'jdk-keys',
  'devtools-class-loader',
  'class-missing',
  'class-moved',
  'uid-mismatch',
  'field-drift',
  'enum-drift',
  'orm-entity',
  'object-cycle',
  'cached-null',
  'double-encoded',
  'nul-padding',
  'mangled-bytes',
  'truncated',
  'map-cache-header',
  'stream-mapping',
  'missing-converter',
  'partial-session',
  'closed-module',
] as const;

export type ExceptionRule = (typeof EXCEPTION_RULES)[number];

/** Rules of the source analysis that can report the failing call or its template, under an id of their own. */
export const SOURCE_RULES: Partial<Record<ExceptionRule, readonly string[]>> = {
  'unreadable-by-template': ['template-conflict', 'wrong-bean', 'cache-ignores-template'],
  'not-serializable': ['cache-ignores-template', 'wrong-bean'],
  'unreadable-root': ['template-conflict'],
};

/** Rules of the source analysis that report the write which damages a value, wherever it is then read. */
export const DAMAGING_RULES: Partial<Record<ExceptionRule, string>> = {
  'double-encoded': 'double-encoding',
  'nul-padding': 'offset-as-ttl',
};
