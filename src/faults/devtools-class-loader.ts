import type { Fault } from './fault';

export const DEVTOOLS_CLASS_LOADER = {
  id: 'devtools-class-loader',
  severity: 'warning',
  foundIn: ['code', 'exceptions'],
  summary:
    "Under Spring Boot devtools, a JDK serializer without the application's class loader reads the wrong copy of a class.",
  fix: "Give the serializer the application's class loader, or set spring.devtools.restart.enabled=false.",
} as const satisfies Fault;
