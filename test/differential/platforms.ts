/** Each Spring Boot version, with libraries of its time. The names are the properties of test/spring/differential/pom.xml. */
export const PLATFORMS = [
  { boot: '2.7.18', spring: 'spring5', fastjson1: '1.2.83', fastjson2: '2.0.53', kryo: '5.6.0', redisson: '3.27.2' },
  { boot: '3.5.16', spring: 'spring6', fastjson1: '1.2.83', fastjson2: '2.0.57', kryo: '5.6.2', redisson: '3.52.0' },
  { boot: '4.2.0', spring: 'spring6', fastjson1: '1.2.83', fastjson2: '2.0.66', kryo: '5.7.0', redisson: '4.8.0' },
];
