export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a file of that name exists',
  EISDIR: 'it is a folder',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  ENOSPC: 'the disk is full',
};

/** Why the file system refused, to follow "could not be read: ". Undefined for any other error. */
export function fileProblemOf(error: unknown): string | undefined {
  const { syscall, code = '' } = Object(error) as { syscall?: string; code?: string };
  return syscall ? (FILE_PROBLEMS[code] ?? code) : undefined;
}
