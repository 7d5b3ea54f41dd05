import type { Encoding } from '../../model/definitions';

export const UNKNOWN_ENCODING: Encoding = { format: 'unknown', serializer: null };
export const RAW_BYTES: Encoding = { format: 'bytes', serializer: null };
export const JDK: Encoding = { format: 'jdk', serializer: 'JdkSerializationRedisSerializer' };
export const JDK_WITHOUT_LOADER: Encoding = { ...JDK, libraryClassLoader: true };
export const STRING: Encoding = { format: 'string', serializer: 'StringRedisSerializer', stringsOnly: true };
