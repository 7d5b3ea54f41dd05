import type { Language } from './messages';

/** The language for a tag such as `zh-cn`, `zh_CN.UTF-8` or `en-GB`. Undefined if there is no translation for it. */
export function languageOf(tag: string): Language | undefined {
  const [language, ...rest] = tag.toLowerCase().split(/[-_.@]/);
  if (language === 'en') return 'en';
  const isTraditional = !rest.includes('hans') && rest.some((part) => ['hant', 'tw', 'hk', 'mo'].includes(part));
  return language === 'zh' && !isTraditional ? 'zh-CN' : undefined;
}

/** The value of the last `--lang`, which is read before the other arguments are. */
export function languageOption(args: readonly string[]): string | undefined {
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  const at = options.findLastIndex((arg) => arg === '--lang' || arg.startsWith('--lang='));
  return options[at] === '--lang' ? options[at + 1] : options[at]?.slice('--lang='.length);
}

/** `--lang` comes first, then `REDIS_LENS_LANG`, then the system's locale. */
export function languageOfProcess(args: readonly string[], env: NodeJS.ProcessEnv, platform: string): Language {
  const tag = languageOption(args) || env.REDIS_LENS_LANG || env.LC_ALL || env.LC_MESSAGES || env.LANG;
  // Windows has none of these variables. Elsewhere, Intl would only read them again, and it is slow to start.
  return languageOf(tag || (platform === 'win32' ? Intl.DateTimeFormat().resolvedOptions().locale : 'en')) ?? 'en';
}
