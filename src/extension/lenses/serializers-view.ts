import { basename } from 'node:path';
import { gapsIn, type UncheckedGroup } from '../../diagnose/gaps';
import { verdictOn } from '../../diagnose/template-verdict';
import { sentences, t } from '../../language/messages';
import type { Analysis, Definition } from '../../model/definitions';
import { isProblem } from '../../model/findings';
import type { SilencedFinding, SourceFinding, SourceLocation, SourceNotice } from '../../model/source';
import type { Verdict } from '../../protocol/explanation';
import { EXPLAIN_COMMAND, type ExplainTarget } from '../../protocol/language-contract';
import { placeText, printedPlace } from '../../wording/printed-place';
import { ruleTitle } from '../../wording/problem-titles';
import { countOf } from '../../wording/quantities';
import { kindLabelOf, slotsSummary } from '../../wording/slot-labels';
import { GRADE_ICONS, verdictRemarks } from '../../wording/verdict-labels';
import { registerCommands, setContext } from '../commands';
import { icon } from '../icon';
import { editorRange } from '../source/open-source';
import type { Sources } from '../source/sources';
import * as vscode from 'vscode';

const { Collapsed, None } = vscode.TreeItemCollapsibleState;

const ICON_COLOURS = {
  error: 'problemsErrorIcon.foreground',
  warning: 'problemsWarningIcon.foreground',
  info: 'problemsInfoIcon.foreground',
  pass: 'testing.iconPassed',
  question: 'descriptionForeground',
  'bell-slash': 'descriptionForeground',
  'circle-slash': 'descriptionForeground',
} as const;

interface Row extends vscode.TreeItem {
  children?: Row[];
  target?: ExplainTarget;
}

/** Every definition in the workspace, with its findings. */
export function registerSerializersView(context: vscode.ExtensionContext, sources: Sources): void {
  const provider: vscode.TreeDataProvider<Row> = {
    onDidChangeTreeData: sources.onDidChange,
    getTreeItem: (row) => row,
    getChildren: async (parent) => {
      if (parent) return parent.children;
      const analysis = await sources.analysis();
      const problems = analysis?.findings.filter(isProblem).length ?? 0;
      const silenced = analysis?.silenced.filter(isProblem).length ?? 0;
      const counts = [
        problems > 0 && countOf(problems, 'problem'),
        silenced > 0 && t('{count} silenced', { count: silenced }),
      ];
      view.description = counts.filter(Boolean).join(', ') || undefined;
      const rows = analysis ? rowsOf(analysis) : [];
      // The welcome text would otherwise show while the workspace is still being read.
      void setContext('redisLens.noSerializers', rows.length === 0);
      return rows;
    },
  };
  const view = vscode.window.createTreeView('redisLens.serializers', {
    treeDataProvider: provider,
    showCollapseAll: true,
  });
  context.subscriptions.push(view);
  registerCommands(context, {
    'redisLens.explainDefinition': ({ target }: Row) => vscode.commands.executeCommand(EXPLAIN_COMMAND, target),
  });
}

function rowsOf(analysis: Analysis): Row[] {
  const { definitions, findings, silenced, notices, skipped } = analysis;
  const verdicts = definitions.map((definition) => verdictOn(analysis, definition));
  const shown = new Set(verdicts.flatMap((verdict) => [...verdict.findings, ...verdict.silenced]));
  const elsewhere = [
    ...findings.filter((finding) => !shown.has(finding)).map(findingRow),
    ...silenced.filter((finding) => !shown.has(finding)).map(silencedRow),
  ];
  const skippedRows = skipped.map(({ file, reason }) => ({
    label: basename(file),
    description: reason,
    tooltip: `${file}\n${reason}`,
  }));
  return [
    ...definitions.map((definition, index) => definitionRow(definition, verdicts[index]!)),
    ...group(t('Other problems'), 'references', elsewhere),
    ...group(t('Comments with a mistake'), 'comment', notices.map(noticeRow)),
    ...group(t('Not checked'), 'question', gapsIn(analysis).flatMap(gapRows)),
    ...group(t('Skipped files'), 'circle-slash', skippedRows),
  ];
}

function gapRows({ reason, places }: UncheckedGroup): Row[] {
  const start = { line: 0, character: 0 };
  return places.map(({ file, location = { file, range: { start, end: start } } }) => ({
    label: basename(file),
    description: reason,
    tooltip: `${reason}\n${placeOf(location)}`,
    iconPath: iconOf('question'),
    command: goTo(location),
  }));
}

function definitionRow(definition: Definition, verdict: Verdict): Row {
  const { id, name, slots, location } = definition;
  const summary = [slotsSummary(slots, verdict.findings), ...verdictRemarks(verdict)].join(' · ');
  const children = [...verdict.findings.map(findingRow), ...verdict.silenced.map(silencedRow)];
  return {
    id,
    label: name,
    description: summary,
    tooltip: `${name} (${kindLabelOf(definition)})\n${summary}\n${placeOf(location)}`,
    iconPath: iconOf(GRADE_ICONS[verdict.grade]),
    collapsibleState: children.length > 0 ? Collapsed : None,
    contextValue: 'definition',
    command: goTo(location),
    children,
    target: { definition: id },
  };
}

function findingRow({ rule, severity, message, location }: SourceFinding): Row {
  return {
    label: ruleTitle(rule),
    description: message,
    tooltip: `${message} (${rule})\n${placeOf(location)}`,
    iconPath: iconOf(severity),
    command: goTo(location),
  };
}

function silencedRow({ rule, message, location, comment }: SilencedFinding): Row {
  const cause = comment
    ? t('Silenced by the comment at {place}', { place: placeOf(comment) })
    : t('Silenced by the setting redisLens.rules');
  return {
    label: ruleTitle(rule),
    description: sentences(comment ? t('Silenced by a comment.') : t('Silenced by the setting.'), message),
    tooltip: `${cause}\n${message} (${rule})\n${placeOf(location)}`,
    iconPath: iconOf(GRADE_ICONS.silenced),
    command: goTo(comment ?? location),
  };
}

function noticeRow({ message, location }: SourceNotice): Row {
  return {
    label: basename(location.file),
    description: message,
    tooltip: `${message}\n${placeOf(location)}`,
    iconPath: iconOf('warning'),
    command: goTo(location),
  };
}

function group(label: string, iconId: string, children: Row[]): Row[] {
  if (children.length === 0) return [];
  const description = String(children.length);
  return [{ id: label, label, description, iconPath: icon(iconId), collapsibleState: Collapsed, children }];
}

function iconOf(name: keyof typeof ICON_COLOURS): vscode.ThemeIcon {
  return icon(name, ICON_COLOURS[name]);
}

function placeOf(location: SourceLocation): string {
  return placeText(printedPlace(location, (file) => vscode.workspace.asRelativePath(file)));
}

function goTo({ file, range }: SourceLocation): vscode.Command {
  return {
    title: t('Go to Source'),
    command: 'vscode.open',
    arguments: [vscode.Uri.file(file), { selection: editorRange(range) }],
  };
}
