import type * as vscode from 'vscode';
import { t } from '../../language/messages';
import { registerCommands } from '../commands';
import type { Connections } from '../connections';
import { referenceOf, type KeyArgument } from '../keys/key-argument';
import type { TreeNode } from '../keys/nodes';
import { lazily } from '../lazily';
import type { Sources } from '../source/sources';

export function registerCompare(context: vscode.ExtensionContext, connections: Connections, sources: Sources): void {
  const comparisons = lazily(
    async () => new (await import('./comparisons')).Comparisons(context, connections, sources),
  );

  registerCommands(context, {
    'redisLens.compareValues': async (given?: KeyArgument, selected: TreeNode[] = []) => {
      const { askForKey, askForOtherKey } = await import('./pick-keys');
      const rows = selected.filter((row) => row.kind === 'key');
      if (rows.length > 2) throw new Error(t('Select one or two keys.'));
      const [first, second] = (rows.length === 2 ? rows : given ? [given] : []).map((key) =>
        referenceOf(connections, key),
      );
      const left = first ?? (await askForKey(connections, t('Compare')));
      const right = left && (second ?? (await askForOtherKey(connections, left)));
      if (right) await (await comparisons()).show(left, right);
    },
  });
}
