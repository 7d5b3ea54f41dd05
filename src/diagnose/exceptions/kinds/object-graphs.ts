import type { Explanation, Symptom } from '../symptom';

export const ORM_ENTITY: Explanation = {
  rule: 'orm-entity',
  cause:
    "The value is a Hibernate entity. Its lazy collections and proxies need an open session, and a proxy's class does not outlive the process.",
  fix: 'Copy the entity into a plain data class with ordinary collections, and store that. Delete the stored entities.',
};

export const objectGraphs: Symptom[] = [
  {
    origin: 'serializer',
    pattern:
      /LazyInitializationException|(?:[Ff]ailed to|Cannot) lazily initialize|[Cc]ould not initialize proxy|No serializer found for class org\.hibernate\./,
    explain: () => ORM_ENTITY,
  },
  {
    origin: 'serializer',
    pattern: /StackOverflowError|Infinite recursion|Document nesting depth \(\d+\) exceeds/,
    explain: () => ({
      rule: 'object-cycle',
      cause: 'The value refers back to itself, as a parent and child that link both ways do, so writing it never ends.',
      fix: 'Store a plain data class without the link back, or mark that link with @JsonIgnore or @JsonBackReference.',
    }),
  },
];
