import { say } from '../../../faults/fault';
import { OBJECT_CYCLE } from '../../../faults/object-cycle';
import { ORM_ENTITY } from '../../../faults/orm-entity';
import type { Explanation, Symptom } from '../symptom';

export const STORED_ENTITY: Explanation = say(ORM_ENTITY, 'entity');

export const objectGraphs: Symptom[] = [
  {
    origin: 'serializer',
    pattern:
      /LazyInitializationException|(?:[Ff]ailed to|Cannot) lazily initialize|[Cc]ould not initialize proxy|No serializer found for class org\.hibernate\./,
    explain: () => STORED_ENTITY,
  },
  {
    origin: 'serializer',
    pattern:
      /StackOverflowError|Infinite recursion|Direct self-reference leading to cycle|Document nesting depth \(\d+\) exceeds/,
    explain: () => say(OBJECT_CYCLE, 'endless'),
  },
];
