import { t } from '../../language/messages';
import { annotationOf, type Declaration } from '../syntax/ir';
import { textAt, type Site } from '../syntax/locations';
import { insertion, linesAfter, OLD_DATA_NOTE, removalOfLine, replacement } from './edits';
import type { PlannedFix } from './planned-fix';

export function initializeLaterFix(initialization: Site, setter: Site): PlannedFix | undefined {
  const removal =
    initialization.unit === setter.unit && initialization.span.start < setter.span.start
      ? removalOfLine(initialization)
      : undefined;
  const call = textAt(initialization) + (setter.unit.language === 'java' ? ';' : '');
  return (
    removal && {
      title: t('Call afterPropertiesSet() after it'),
      edits: [removal, ...linesAfter(setter, [call])],
      note: OLD_DATA_NOTE,
      changesSerializers: true,
    }
  );
}

export function assignResultFix({ unit, span }: Site, variable: string, changesFormat: boolean): PlannedFix {
  const edits = [insertion(unit, span.start, `${variable} = `)];
  return {
    title: t('Assign the result to {variable}', { variable }),
    edits,
    ...(changesFormat && { note: OLD_DATA_NOTE, changesSerializers: true }),
  };
}

/** Names a bean in its annotation, so that its method can keep its name. */
export function beanNameFix({ unit, span }: Site & { span: Declaration }, name: string): PlannedFix | undefined {
  const annotation = annotationOf(span, 'Bean');
  if (!annotation || Object.keys(annotation.args).some((key) => key !== 'name' && key !== 'value')) return undefined;
  return {
    title: t('Name the bean {name}', { name }),
    edits: [replacement({ unit, span: annotation }, `@Bean("${name}")`)],
    note: OLD_DATA_NOTE,
  };
}
