// Makes an application of an example in docs/rules.md.
import { examplesOf } from '../../scripts/lib/fault-pages.mjs';
import { pom, withImports } from '../analyze/support/java-source';

const configured = (name, serializer) => `
    RedisTemplate<String, Object> ${name} = new RedisTemplate<>();
    ${name}.setConnectionFactory(factory);
    ${name}.setKeySerializer(RedisSerializer.string());
    ${serializer ? `${name}.setDefaultSerializer(${serializer}); ${name}.setHashKeySerializer(RedisSerializer.string());` : ''}
    ${name}.afterPropertiesSet();`;

/** What the page says that its examples have. */
const GIVEN = {
  template: configured('template'),
  jsonTemplate: configured('jsonTemplate', 'RedisSerializer.json()'),
  jdkTemplate: configured('jdkTemplate', 'RedisSerializer.java()'),
  stringTemplate: 'StringRedisTemplate stringTemplate = new StringRedisTemplate(factory);',
  lettuce: 'RedisClient lettuce = RedisClient.create("redis://127.0.0.1:" + Integer.getInteger("port"));',
  redisson: `
    Config server = new Config();
    server.useSingleServer().setAddress("redis://127.0.0.1:" + Integer.getInteger("port"));
    RedissonClient redisson = Redisson.create(server);`,
};

const LIBRARIES = {
  'devtools-class-loader': ['spring-boot-devtools'],
  'unregistered-class': ['redisson org.redisson 3.52.0'],
};

/** The classes that only the examples name. */
const IMPORTS = [
  'com.fasterxml.jackson.annotation.JsonBackReference',
  'com.fasterxml.jackson.annotation.JsonManagedReference',
  'com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator',
  'com.fasterxml.jackson.databind.jsontype.PolymorphicTypeValidator',
  'org.redisson.client.codec.Codec',
  'org.redisson.codec.Kryo5Codec',
  'org.springframework.data.domain.Range',
  'org.springframework.data.redis.connection.stream.ObjectRecord',
];

/** JPA is not on the class path that the examples are compiled with. */
const ONE_TO_MANY = '@interface OneToMany { String mappedBy(); }';

const isType = (paragraph) => /^(?:class|record|interface|enum) /m.test(paragraph);
const isMember = (paragraph) => !isType(paragraph) && paragraph.startsWith('@');

/** `variant` is `faulty` or `corrected`. Each is in a package of its own, under com.example. */
export function applicationOf(fault, variant) {
  const name = `com.example.${fault.id.replaceAll('-', '_')}_${variant}`;
  const example = examplesOf(fault)[variant].replace(/com\.example\.(?=[A-Z])/g, `${name}.`);
  const paragraphs = example.split('\n\n');
  const statements = paragraphs.filter((one) => !isType(one) && !isMember(one)).join('\n');
  const given = Object.entries(GIVEN).filter(([variable]) => new RegExp(`\\b${variable}\\.`).test(statements));
  const cached = /@Cacheable.* (\w+)\(long id\)/.exec(example)?.[1];
  const code = `${IMPORTS.filter((path) => example.includes(path.split('.').at(-1)))
    .map((path) => `import ${path};\n`)
    .join('')}
@SpringBootApplication
${cached ? '@EnableCaching' : ''}
public class App {
${paragraphs.filter((one) => isMember(one) && !one.startsWith('@Resource')).join('\n')}
}

@Component
class Client implements Callable<Object> {
  @Autowired RedisConnectionFactory factory;
  @Autowired App app;
  @Autowired ApplicationContext context;
  ${paragraphs.filter((one) => one.startsWith('@Resource')).join('\n')}

  public Object call() throws Exception {
    ${given.map(([, declaration]) => declaration).join('\n')}
    ${statements}
    ${cached ? `app.${cached}(1); app.${cached}(1);` : ''}
    return "done";
  }
}

${example.includes('@OneToMany') ? ONE_TO_MANY : ''}
${paragraphs.filter(isType).join('\n')}`;
  return {
    application: `${name}.App`,
    libraries: LIBRARIES[fault.id],
    files: {
      'pom.xml': pom({ libraries: LIBRARIES[fault.id] }),
      [`${name.replaceAll('.', '/')}/App.java`]: withImports(name, code),
    },
  };
}
