import { buildJava } from '../support/maven';

// Hessian, FST, JBoss Marshalling and the printer of expected values all read the JDK's private fields.
const PACKAGES = ['lang', 'io', 'math', 'net', 'text', 'time', 'util', 'util.concurrent', 'util.concurrent.atomic'];
export const JVM_ARGS = [
  ...PACKAGES.map((name) => `--add-opens=java.base/java.${name}=ALL-UNNAMED`),
  '--add-opens=java.sql/java.sql=ALL-UNNAMED',
  '-Duser.timezone=UTC',
  '-Xmx2g',
];

/** Builds test/spring/formats. The result prints a group of fixtures. */
export function buildFormats(mavenArgs?) {
  const { java } = buildJava('formats', mavenArgs);
  return (...args) => java('com.example.formats.Main', args.map(String), JVM_ARGS);
}
