import { Option, type Command } from 'commander';
import { version } from '../../package.json';
import { t } from '../language/messages';
import type { SeverityOverrides } from '../model/findings';
import { ruleOption } from './arguments';
import { note } from './output';
import { readsJars } from './workspace';

interface Options {
  rule?: SeverityOverrides;
  jars: boolean;
  compareWith?: string;
  trustWorkspace?: boolean;
}

export function addLspCommand(program: Command): void {
  program
    .command('lsp')
    .description(t('run the language server, for editors such as IntelliJ IDEA, Neovim and Eclipse'))
    .option('--stdio', t('talk to the editor on standard input and output (the default, and the only way)'))
    .addOption(ruleOption('code', 'deploy'))
    .option('--no-jars', t('do not read the jars of dependencies'))
    .option('--trust-workspace', t('allow the deploy check, which runs git in the project'))
    .option('--compare-with <ref>', t('the deployed branch, tag or commit (default: the main branch)'))
    // Some clients add it, and the protocol's library reads it.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(runServer);
}

async function runServer({ rule: rules, jars, compareWith, trustWorkspace = false }: Options): Promise<void> {
  if (process.stdin.isTTY) note(t('This command is for an editor to start. Press Ctrl-C to end it.'));
  const { serve } = await import('../server/standard/serve');
  const readJars = readsJars(jars);
  serve(__dirname, { version, settings: { rules, readJars, compareWith }, isTrusted: trustWorkspace });
}
