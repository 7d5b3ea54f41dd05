import { t } from '../language/messages';
import type { Fault } from './fault';

export const DEVTOOLS_CLASS_LOADER = {
  id: 'devtools-class-loader',
  severity: 'warning',
  foundIn: ['code', 'exceptions'],
  title: t('The serializer uses the wrong class loader'),
  summary: t(
    "With Spring Boot devtools, a JDK serializer that lacks the application's class loader loads the wrong copy of a class.",
  ),
  fix: t("Give the serializer the application's class loader, or set spring.devtools.restart.enabled=false."),
  messages: {
    noLoader: t(
      'While devtools is running, the read throws ClassCastException: "{name} cannot be cast to {name}". Devtools loads the application\'s classes with its own class loader, and this JDK serializer does not have that loader.',
    ),
    otherLoader: {
      text: t(
        "The serializer looks for {className} in a class loader that is not the application's. This happens with Spring Boot devtools, or if the library is in a container's own lib folder. The stored bytes are fine.",
      ),
      fix: t(
        "Give the serializer the application's class loader, as in new JdkSerializationRedisSerializer(getClass().getClassLoader()) or defaultCacheConfig(loader). Or turn devtools restart off. Deleting the values does not help.",
      ),
    },
  },
  page: {
    signs: ['`X cannot be cast to X`'],
    text: [
      'Devtools loads your classes with a restart class loader, so each class exists twice. A serializer without that loader creates objects of the wrong copy, and the code fails with "User cannot be cast to User". The stored bytes are fine, so flushing Redis does not help.',
      "`RedisCacheConfiguration.defaultCacheConfig()` needs the loader too. So does a template that keeps its default serializer, if your own code calls `afterPropertiesSet()`. Spring Boot's own beans are not affected.",
      'The quick fix passes the class loader.',
    ],
    example: `
        record User(String name) implements Serializable {}

      - template.setValueSerializer(new JdkSerializationRedisSerializer());
      + template.setValueSerializer(new JdkSerializationRedisSerializer(getClass().getClassLoader()));
        template.opsForValue().set("user:1", new User("Ada"));
        User user = (User) template.opsForValue().get("user:1");`,
  },
} as const satisfies Fault;
