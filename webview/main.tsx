import './language';
import '@vscode/codicons/dist/codicon.css';
import { render, type VNode } from 'preact';
import type { PageName } from '../src/protocol/page-messages';
import { Audit } from './audit/audit';
import './audit/audit.css';
import { Exceptions } from './exceptions/exceptions';
import './exceptions/exceptions.css';
import { Explanation } from './explanation/explanation';
import './explanation/explanation.css';
import { Inspector } from './inspector/inspector';
import './inspector/inspector.css';
import { Host } from './shared/host';
import './shared/page.css';

const PAGES: Record<PageName, () => VNode> = {
  inspector: () => <Inspector host={new Host()} />,
  explanation: () => <Explanation host={new Host()} />,
  audit: () => <Audit host={new Host()} />,
  exceptions: () => <Exceptions host={new Host()} />,
};

const main = document.querySelector('main')!;
render(PAGES[main.dataset.page as PageName](), main);
