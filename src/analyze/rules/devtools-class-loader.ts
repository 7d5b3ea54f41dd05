import { DEVTOOLS_CLASS_LOADER } from '../../faults/devtools-class-loader';
import { say } from '../../faults/fault';
import { simpleName } from '../../model/java-types';
import { applicationsOf } from '../beans/applications';
import { loaderFix } from '../fixes/class-loader';
import { elementType, isOurs } from '../project/known-types';
import { hasLibrary } from '../project/modules';
import type { Project } from '../project/project';
import { ruleFor, type Rule } from './rule';
import { modelled } from './slot-facts';
import { blamingSerializer, valueSlotOf } from './stored-values';

export const devtoolsClassLoader: Rule = {
  ...ruleFor('devtools-class-loader'),
  checkUse(use, project) {
    const slot = modelled(valueSlotOf(use));
    const type = elementType(use.expected?.type) ?? use.expected?.type;
    if (!slot?.libraryClassLoader || !type || !isOurs(type) || !restarts(use.site.unit.file, project)) return [];
    const statement = say(DEVTOOLS_CLASS_LOADER, 'noLoader', { name: simpleName(type) });
    return [{ ...blamingSerializer(use), site: use.expected!.site, ...statement, fixes: [loaderFix(slot, project)] }];
  },
};

function restarts(file: string, project: Project): boolean {
  return applicationsOf(file, project).some(
    ({ module }) =>
      hasLibrary(module, /^spring-boot-devtools$/) &&
      !project.setting(module.reaches, 'spring.devtools.restart.enabled').includes('false'),
  );
}
