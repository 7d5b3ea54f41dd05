import { t } from '../language/messages';
import { maskSecrets } from './secrets';

/** An error's message, fit to show: it may quote what the user typed, so passwords are masked. */
export function messageOf(error: unknown): string {
  return maskSecrets(error instanceof Error ? error.message : String(error));
}

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: t('there is no such file or folder'),
  ENOTDIR: t('a part of its path is not a folder'),
  EEXIST: t('a file of that name exists'),
  EISDIR: t('it is a folder'),
  ENOTEMPTY: t('a folder of that name exists'),
  EACCES: t('permission was denied'),
  EPERM: t('permission was denied'),
  ENOSPC: t('the disk is full'),
  EDQUOT: t('the disk quota is used up'),
  EFBIG: t('the file would be larger than the disk or a limit (ulimit -f) allows'),
  EROFS: t('the disk is read-only'),
  EIO: t('the disk reported a fault'),
  ESTALE: t('the network disk is no longer available'),
  ENAMETOOLONG: t('its name is too long'),
  ELOOP: t('its symbolic links form a loop'),
  EMFILE: t('too many files are open'),
  ENFILE: t('too many files are open'),
  EBUSY: t('another program is using it'),
  ETXTBSY: t('another program is using it'),
  EBADF: t('it is not open for this operation'),
  EXDEV: t('it is on another disk'),
};

/** Node 20 has no code for these, and calls them "Unknown system error". The numbers are Linux's, then macOS's. */
const UNNAMED_ERRORS: Readonly<Record<number, string>> = { 122: 'EDQUOT', 116: 'ESTALE', 69: 'EDQUOT', 70: 'ESTALE' };

/** Why the file system refused, to follow "could not be read: ". Undefined for any other error. */
export function fileProblemOf(error: unknown): string | undefined {
  const { syscall, code = '', errno = 0, message = '' } = Object(error) as Partial<SystemError>;
  if (!syscall) return undefined;
  const name = /^unknown/i.test(code) ? (UNNAMED_ERRORS[-errno] ?? code) : code;
  // Node's own message reads "EINVAL: invalid argument, open 'path'".
  const words = /^\w+: ([^,]+),/.exec(message)?.[1];
  return FILE_PROBLEMS[name] ?? (words ? `${words} (${code})` : t('the system reported {code}', { code }));
}

interface SystemError {
  syscall: string;
  code: string;
  errno: number;
  message: string;
}
