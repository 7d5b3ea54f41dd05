import type { CodeLens } from 'vscode-languageserver';
import { findingsOfDefinition, findingsOfInjection } from '../diagnose/explain-serializers';
import type { Analysis, Definition } from '../model/definitions';
import { isProblem } from '../model/findings';
import { EXPLAIN_COMMAND, type ExplainTarget } from '../model/language-contract';
import { withIcon } from '../model/lens-title';
import { gradeIcon, otherCachesSummary, slotsSummary } from '../model/slot-labels';
import type { SourceFinding, SourceLocation } from '../model/source';

/** The summary already says what these rules find. */
const SHOWN_IN_SUMMARY = ['key-value-differ'];

export function codeLenses(analysis: Analysis, file: string): CodeLens[] {
  const definitions = analysis.definitions
    .filter(({ location }) => location.file === file)
    .map((definition) => {
      const { id, location } = definition;
      return lens(location, titleOf(definition, findingsOfDefinition(analysis, id)), { definition: id });
    });
  const injections = analysis.injections
    .filter(({ location }) => location.file === file)
    .map((injection) => {
      const { bean, location } = injection;
      const owner = bean?.definition === undefined ? "Spring Boot's " : '';
      const title = bean
        ? titleOf(bean, findingsOfInjection(analysis, injection), `${owner}${bean.name}: `)
        : withIcon('question', 'bean unknown');
      return lens(location, title, { injection: location });
    });
  return [...definitions, ...injections];
}

function titleOf(source: Pick<Definition, 'slots' | 'caches'>, findings: SourceFinding[], prefix = ''): string {
  const { slots } = source;
  const rules = findings
    .filter((finding) => isProblem(finding) && !SHOWN_IN_SUMMARY.includes(finding.rule))
    .map(({ rule }) => rule);
  return [
    withIcon(gradeIcon(slots, findings), prefix + slotsSummary(slots, findings)),
    ...otherCachesSummary(source),
    ...new Set(rules),
  ].join(' · ');
}

function lens({ range }: SourceLocation, title: string, target: ExplainTarget): CodeLens {
  return { range, command: { title, command: EXPLAIN_COMMAND, arguments: [target] } };
}
