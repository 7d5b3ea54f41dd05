import type { Fault } from './fault';

export const WRONG_BEAN = {
  id: 'wrong-bean',
  severity: 'warning',
  foundIn: ['code'],
  summary: "An injection gets Spring Boot's default template or the primary one, not the template that was meant.",
  fix: 'Ask for the configured bean by its name, with @Qualifier or @Resource(name = …).',
} as const satisfies Fault;
