import { basename } from 'node:path';
import * as vscode from 'vscode';
import type { Analysis, Definition } from '../../model/definitions';
import { isProblem } from '../../model/findings';
import { EXPLAIN_COMMAND, type ExplainTarget } from '../../model/language-contract';
import { placeText, printedPlace } from '../../model/printed-place';
import { countOf } from '../../model/quantities';
import { gradeIcon, KIND_LABELS, slotsSummary } from '../../model/slot-labels';
import type { SourceFinding, SourceLocation } from '../../model/source';
import { registerCommands, setContext } from '../commands';
import { icon } from '../icon';
import { editorRange } from '../source/open-source';
import type { Sources } from '../source/sources';

const { Collapsed, None } = vscode.TreeItemCollapsibleState;

const ICON_COLOURS = {
  error: 'problemsErrorIcon.foreground',
  warning: 'problemsWarningIcon.foreground',
  info: 'problemsInfoIcon.foreground',
  pass: 'testing.iconPassed',
  question: 'descriptionForeground',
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
      view.description = problems > 0 ? countOf(problems, 'problem') : undefined;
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

function rowsOf({ definitions, findings, skipped }: Analysis): Row[] {
  const ids = new Set(definitions.map(({ id }) => id));
  const elsewhere = findings.filter(({ definition }) => definition === undefined || !ids.has(definition));
  const skippedRows = skipped.map(({ file, reason }) => ({
    label: basename(file),
    description: reason,
    tooltip: `${file}\n${reason}`,
  }));
  return [
    ...definitions.map((definition) =>
      definitionRow(
        definition,
        findings.filter((finding) => finding.definition === definition.id),
      ),
    ),
    ...group('Other findings', 'references', elsewhere.map(findingRow)),
    ...group('Skipped files', 'circle-slash', skippedRows),
  ];
}

function definitionRow({ id, name, kind, slots, location }: Definition, findings: SourceFinding[]): Row {
  const summary = slotsSummary(slots, findings);
  return {
    id,
    label: name,
    description: summary,
    tooltip: `${name}, a ${KIND_LABELS[kind]}\n${summary}\n${placeOf(location)}`,
    iconPath: iconOf(gradeIcon(slots, findings)),
    collapsibleState: findings.length > 0 ? Collapsed : None,
    contextValue: 'definition',
    command: goTo(location),
    children: findings.map(findingRow),
    target: { definition: id },
  };
}

function findingRow({ rule, severity, message, location }: SourceFinding): Row {
  return {
    label: rule,
    description: message,
    tooltip: `${message}\n${placeOf(location)}`,
    iconPath: iconOf(severity),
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
    title: 'Go to Source',
    command: 'vscode.open',
    arguments: [vscode.Uri.file(file), { selection: editorRange(range) }],
  };
}
