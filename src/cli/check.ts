import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { RULES } from '../analyze/rules';
import { languageOf } from '../analyze/syntax/parsers';
import { SLOT_NAMES, type Analysis, type Definition, type Slot } from '../model/definitions';
import { applySeverities, isProblem, type SeverityOverrides } from '../model/findings';
import type { ShowPath } from '../model/printed-place';
import { countOf } from '../model/quantities';
import { SLOT_LABELS, slotLabel } from '../model/slot-labels';
import type { SourceLocation } from '../model/source';
import { SourceIndex } from '../workspace/source-index';
import { EXIT, findingText, printable, printableLines, raiseExitStatus, styled, writeLine } from './output';
import { toSarif } from './sarif';
import { pathsFrom } from './workspace';

const LEVELS = ['error', 'warning', 'info', 'off'] as const;

interface CheckOptions {
  json?: boolean;
  sarif?: boolean;
  rule?: SeverityOverrides;
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('report the serializers that Java, Kotlin and Spring XML sources configure, and their faults')
    .argument('[dir]', 'the folder to check', '.')
    .option('--json', 'print templates and findings as one JSON object')
    .addOption(new Option('--sarif', 'print the findings as SARIF 2.1.0').conflicts('json'))
    .option('--rule <id=severity>', `set a rule to ${LEVELS.join(', ')}; may be repeated`, addOverride)
    .action(check);
}

function addOverride(setting: string, earlier: SeverityOverrides = {}): SeverityOverrides {
  const [id = '', wanted] = setting.split('=');
  const level = LEVELS.find((one) => one === wanted);
  if (!RULES.some((rule) => rule.id === id))
    throw new InvalidArgumentError(`The rules are ${RULES.map((rule) => rule.id).join(', ')}.`);
  if (!level) throw new InvalidArgumentError(`The severities are ${LEVELS.join(', ')}.`);
  return { ...earlier, [id]: level };
}

async function check(dir: string, options: CheckOptions): Promise<void> {
  const root = resolve(dir);
  const stats = statSync(root, { throwIfNoEntry: false });
  if (!stats) throw new Error(`${dir} does not exist.`);
  if (stats.isFile() && !languageOf(root)) throw new Error(`${dir} is not a .java, .kt or .xml file.`);
  const base = stats.isDirectory() ? root : dirname(root);
  const index = await SourceIndex.open([root], { grammarDirectory: __dirname });
  const found = await index.analyze();
  const analysis = { ...found, findings: applySeverities(found.findings, options.rule ?? {}) };
  const showPath = pathsFrom(base);

  if (options.json ?? options.sarif) {
    const report = options.sarif ? toSarif(analysis, base, showPath) : toJson(analysis, showPath);
    await writeLine(printableLines(JSON.stringify(report)));
  } else {
    for (const line of toLines(analysis, showPath)) await writeLine(line);
  }
  for (const { file, reason } of analysis.skipped)
    process.stderr.write(`redis-lens: skipped ${printable(`${showPath(file)}. ${reason}`)}\n`);
  if (analysis.findings.some(isProblem)) raiseExitStatus(EXIT.findings);
}

function toJson({ definitions, injections, findings, skipped }: Analysis, showPath: ShowPath): object {
  const place = ({ file, range }: SourceLocation): object => ({
    file: showPath(file),
    line: range.start.line + 1,
    column: range.start.character + 1,
  });
  const slotJson = ({ format, serializer, origin, dialect, prefixed, reason, alternatives }: Slot): object => ({
    format,
    serializer,
    origin,
    dialect,
    prefixed,
    reason,
    alternatives: alternatives?.map(slotJson),
  });
  const slotsJson = (slots: Definition['slots']): object =>
    Object.fromEntries(SLOT_NAMES.map((name) => [name, slots[name] ? slotJson(slots[name]) : null]));
  return {
    templates: definitions.map(({ location, name, kind, type, slots }) => ({
      ...place(location),
      name,
      kind,
      type,
      ...slotsJson(slots),
    })),
    injections: injections.map(({ location, bean, reason }) => ({
      ...place(location),
      bean: bean?.name ?? null,
      reason,
      ...slotsJson(bean?.slots ?? {}),
    })),
    findings: findings.map(({ rule, severity, message, location, related }) => ({
      rule,
      severity,
      message,
      ...place(location),
      related: related.map((one) => ({ ...place(one.location), message: one.message })),
    })),
    skipped: skipped.map(({ file, reason }) => ({ file: showPath(file), reason })),
  };
}

function* toLines({ definitions, findings }: Analysis, showPath: ShowPath): Generator<string> {
  const place = ({ file, range }: SourceLocation): string =>
    printable(`${showPath(file)}:${range.start.line + 1}:${range.start.character + 1}`);
  for (const { location, name, type, slots } of definitions) {
    const texts = SLOT_NAMES.flatMap((slot) => (slots[slot] ? `${SLOT_LABELS[slot]} ${slotLabel(slots[slot])}` : []));
    yield `${styled('dim', place(location))} ${styled('bold', printable(name))} (${printable(type)}): ${printable(texts.join(', '))}`;
  }
  if (definitions.length > 0) yield '';
  for (const finding of findings) {
    yield `${place(finding.location)} ${findingText(finding)}`;
    for (const { location, message } of isProblem(finding) ? finding.related : [])
      yield styled('dim', `    ${place(location)} ${printable(message)}`);
  }

  yield `${findings.length > 0 ? '\n' : ''}${countOf(definitions.length, 'definition')}, ${countOf(findings.filter(isProblem).length, 'problem')}.`;
}
