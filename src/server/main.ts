import '../language/of-process';
import { createConnection } from 'vscode-languageserver/node';
import { ExtensionServer } from './extension-server';

new ExtensionServer(createConnection(), __dirname).listen();
