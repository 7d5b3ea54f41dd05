import type { Fault } from './fault';

export const UNWRITABLE_TYPE = {
  id: 'unwritable-type',
  severity: 'warning',
  foundIn: ['code', 'exceptions'],
  summary: 'The serializer has no way to write the class, such as a class with no visible properties.',
  fix: 'Store a plain data class with getters instead.',
  page: {
    text: [
      'The write throws, and nothing reaches Redis. Jackson 2 says "No serializer found" for a class that has only private fields. It also needs a module for `Optional`.',
    ],
    example: `
        class User {
          private String name = "Ada";
      +   public String getName() { return name; }
        }

        template.setValueSerializer(new Jackson2JsonRedisSerializer<>(User.class));
        template.opsForValue().set("user:1", new User());`,
  },
} as const satisfies Fault;
