// The first import of a page. Its host writes the language and the translations into the HTML.
import { useLanguage, type Language, type Translations } from '../src/language/messages';

const translations = JSON.parse(document.getElementById('translations')!.textContent) as Translations;
useLanguage(document.documentElement.lang as Language, translations);
