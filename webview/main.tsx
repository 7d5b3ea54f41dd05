import '@vscode/codicons/dist/codicon.css';
import { render, type VNode } from 'preact';
import type { PageName } from '../src/model/page-messages';
import { Explanation } from './explanation/explanation';
import './explanation/explanation.css';
import { Inspector } from './inspector/inspector';
import './inspector/inspector.css';
import { Host } from './shared/host';
import './shared/page.css';

const PAGES: Record<PageName, () => VNode> = {
  inspector: () => <Inspector host={new Host()} />,
  explanation: () => <Explanation host={new Host()} />,
};

const main = document.querySelector('main')!;
render(PAGES[main.dataset.page as PageName](), main);
