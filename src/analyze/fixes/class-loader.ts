import { t } from '../../language/messages';
import type { Slot } from '../../model/definitions';
import type { Fix } from '../../model/source';
import type { Project } from '../project/project';
import type { Unit } from '../syntax/ir';
import { emptyCallAt, insertion, siteAt } from './edits';

const TAKE_A_LOADER = ['JdkSerializationRedisSerializer', 'java', 'defaultCacheConfig'];

export function loaderFix({ createdAt }: Slot, project: Project): Fix | undefined {
  const site = siteAt(createdAt, project);
  if (!site || !TAKE_A_LOADER.includes(emptyCallAt(site) ?? '')) return undefined;
  return {
    title: t("Pass the application's class loader"),
    edits: [insertion(site.unit, site.span.end - 1, contextClassLoader(site.unit))],
  };
}

export function contextClassLoader({ language }: Unit): string {
  return `Thread.currentThread().${language === 'java' ? 'getContextClassLoader()' : 'contextClassLoader'}`;
}
