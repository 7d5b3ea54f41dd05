import '../language/of-process';
import { createConnection } from 'vscode-languageserver/node';
import { LensServer } from './lens-server';

new LensServer(createConnection(), __dirname).listen();
