// The first import of the command line and of the language server.
import { languageOfProcess } from './choose';
import { loadLanguage } from './load';

loadLanguage(languageOfProcess(process.argv.slice(2), process.env, process.platform));
