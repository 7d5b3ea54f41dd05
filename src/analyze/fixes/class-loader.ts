import type { Slot } from '../../model/definitions';
import type { Fix } from '../../model/source';
import type { Project } from '../project/project';
import type { Unit } from '../syntax/ir';
import { textAt } from '../syntax/locations';
import { insertion, siteAt } from './edits';

export function loaderFix({ createdAt }: Slot, project: Project): Fix | undefined {
  const site = siteAt(createdAt, project);
  if (!site || !/(?:JdkSerializationRedisSerializer|\.java|defaultCacheConfig)\(\)$/.test(textAt(site))) {
    return undefined;
  }
  return {
    title: "Pass the application's class loader",
    edits: [insertion(site.unit, site.span.end - 1, contextClassLoader(site.unit))],
  };
}

export function contextClassLoader({ language }: Unit): string {
  return `Thread.currentThread().${language === 'java' ? 'getContextClassLoader()' : 'contextClassLoader'}`;
}
