import * as vscode from 'vscode';
import { currentFix, explainSerializers } from '../../diagnose/explain-serializers';
import { followTarget } from '../../diagnose/follow-target';
import { t } from '../../language/messages';
import type { Explanation, ExplanationApi, ExplanationState } from '../../protocol/explanation';
import type { ExplainTarget } from '../../protocol/language-contract';
import { openManual } from '../pages/open-manual';
import { SinglePage } from '../pages/single-page';
import { applyFix } from '../source/apply-fix';
import { openSource } from '../source/open-source';
import type { Sources } from '../source/sources';

export interface SavedExplanation {
  version: 1;
  target: ExplainTarget;
}

/** Explains the lens that was clicked last, and follows edits to its source. */
export class ExplanationPanel {
  private readonly page: SinglePage<ExplanationState, ExplanationApi>;
  private target?: ExplainTarget;

  constructor(
    { extensionUri, subscriptions }: vscode.ExtensionContext,
    private readonly sources: Sources,
  ) {
    this.page = new SinglePage<ExplanationState, ExplanationApi>(extensionUri, 'explanation', {
      openSource,
      openRule: (rule) => openManual(extensionUri, rule),
      applyFix: async (shown) => applyFix(currentFix(await this.explain(), shown)),
    });
    subscriptions.push(sources.onDidChange(() => this.update()));
  }

  async show(target: ExplainTarget): Promise<void> {
    this.target = target;
    this.page.reveal(vscode.ViewColumn.Beside, true);
    await this.update();
  }

  async restore(panel: vscode.WebviewPanel, saved: SavedExplanation | undefined): Promise<void> {
    if (!this.page.restore(panel, saved)) return;
    this.target = saved.target;
    await this.update();
  }

  private async explain(): Promise<Explanation | undefined> {
    const analysis = await this.sources.analysis();
    const target = analysis && this.target && followTarget(analysis, this.target);
    // The old target is kept, since what is gone may come back with the next keystroke.
    if (!target) return undefined;
    this.target = target;
    return explainSerializers(analysis, target);
  }

  private async update(): Promise<void> {
    if (!this.page.isOpen || !this.target) return;
    const explanation = await this.explain();
    const saved: SavedExplanation = { version: 1, target: this.target };
    this.page.show(explanation?.title ?? t('Serializers'), { explanation }, saved);
  }
}
