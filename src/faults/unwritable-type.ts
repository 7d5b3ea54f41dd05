import { t } from '../language/messages';
import type { Fault } from './fault';

export const UNWRITABLE_TYPE = {
  id: 'unwritable-type',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('The serializer cannot write a class'),
  summary: t('The serializer cannot write the class, for example because it has no visible properties.'),
  fix: t('Store a plain data class with getters instead.'),
  messages: {
    noProperties: {
      text: t('Jackson finds no getter or public field in {className}, so it has nothing to write.'),
      fix: t(
        'Add getters, or store a plain data class instead. Do not turn FAIL_ON_EMPTY_BEANS off: the object would be stored empty, and its data would be lost.',
      ),
    },
    needsModule: {
      text: t("The serializer's mapper cannot handle {className} without the module {module}."),
      fix: t(
        'Register that module on the mapper that the serializer uses, or store a plain value in place of this one.',
      ),
    },
    notConvertible: {
      text: t('GenericToStringSerializer cannot turn {className} into text.'),
      fix: t('Convert the value yourself, or use a JSON serializer for it.'),
    },
  },
  page: {
    signs: ['`No serializer found for class`'],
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
