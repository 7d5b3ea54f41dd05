// The first import of the extension, which speaks VS Code's display language.
import * as vscode from 'vscode';
import { languageOf } from '../language/choose';
import { loadLanguage } from '../language/load';

loadLanguage(languageOf(vscode.env.language) ?? 'en');
