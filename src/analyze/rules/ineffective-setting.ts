import type { Fix } from '../../model/source';
import type { ObservationFacts } from '../facts/facts';
import { insertion, linesAfter, OLD_DATA_NOTE, removalOfLine, replacement } from '../fixes/edits';
import { locate, textAt, type Site } from '../syntax/locations';
import type { Report, Rule } from './rule';

export const ineffectiveSetting: Rule = {
  id: 'ineffective-setting',
  summary: 'A setting has no effect: it comes too late, its result is discarded, or its XML name is misspelt.',
  severity: 'warning',
  check: ({ observations }) =>
    observations.flatMap((observation) => {
      const report = reportOn(observation);
      return report ? { ...report, site: observation.site, definition: observation.source } : [];
    }),
};

function reportOn(observation: ObservationFacts): Omit<Report, 'site'> | undefined {
  const { site } = observation;
  switch (observation.kind) {
    case 'late-default': {
      const { filledAt, statement, isPreset } = observation;
      const cause = isPreset ? "StringRedisTemplate's constructor" : 'afterPropertiesSet()';
      return {
        message: `setDefaultSerializer() changes nothing here, because ${cause} has already filled every slot. They stay ${isPreset ? 'String' : 'JDK'} unless their own setters are called.`,
        related: [
          filledAt && !isPreset ? { location: locate(filledAt), message: 'The slots are filled here.' } : undefined,
        ],
        fixes: [filledAt && statement && !isPreset ? initializeLaterFix(filledAt, statement) : undefined],
      };
    }
    case 'discarded': {
      const { method, receiver, losesSerializer } = observation;
      const edits = [insertion(site.unit, site.span.start, `${receiver} = `)];
      return {
        message: `${method}() returns a new RedisCacheConfiguration and leaves the old one as it is. The result is discarded, so this setting is lost.`,
        fixes: [
          receiver
            ? { title: `Assign the result to ${receiver}`, edits, ...(losesSerializer && { note: OLD_DATA_NOTE }) }
            : undefined,
        ],
      };
    }
    case 'unknown-property':
      return {
        message: `A template has no property ${observation.property}, so the context fails to start with NotWritablePropertyException. The nearest is ${observation.meant}.`,
        fixes: [renameFix(site, observation.property, observation.meant)],
      };
    case 'text-for-reference':
      return {
        message: `${observation.property} is given text, not a reference to a bean, so the context fails to start with ConversionNotSupportedException.`,
        fixes: [referenceFix(site)],
      };
    default:
      return undefined;
  }
}

function initializeLaterFix(initialization: Site, setter: Site): Fix | undefined {
  const removal =
    initialization.unit === setter.unit && initialization.span.start < setter.span.start
      ? removalOfLine(initialization)
      : undefined;
  const call = textAt(initialization) + (setter.unit.language === 'java' ? ';' : '');
  return (
    removal && {
      title: 'Call afterPropertiesSet() after it',
      edits: [removal, linesAfter(setter, [call])],
      note: OLD_DATA_NOTE,
    }
  );
}

function within(site: Site, part: string): Site | undefined {
  const start = site.span.start + textAt(site).indexOf(part);
  return start < site.span.start ? undefined : { unit: site.unit, span: { start, end: start + part.length } };
}

function renameFix(site: Site, property: string, meant: string): Fix | undefined {
  const name = within(site, property);
  return name && { title: `Rename it to ${meant}`, edits: [replacement(name, meant)] };
}

function referenceFix(site: Site): Fix | undefined {
  const attribute = within(site, ' value=');
  const isShorthand = !textAt(site).startsWith('<');
  const edit = isShorthand ? insertion(site.unit, site.span.end, '-ref') : attribute && replacement(attribute, ' ref=');
  return edit && { title: 'Make it a reference', edits: [edit] };
}
