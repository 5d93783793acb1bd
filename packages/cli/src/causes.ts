/** Faults in plain words. It imports nothing, since the main thread loads it before it starts the others. */

/** The exit code for a fault of the program or its machine. It differs from every code that states a result. */
export const INTERNAL_ERROR = 4;

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder, not a file',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EFBIG: 'the file would be too large',
  EBADF: 'it is not open for writing',
  ELOOP: 'its symbolic links form a cycle',
  ENAMETOOLONG: 'the name is too long',
  ERR_WORKER_OUT_OF_MEMORY: 'out of memory. NODE_OPTIONS=--max-old-space-size=MEGABYTES sets the limit',
};

/** The cause of an exception in plain words. */
export function causeOf(error: unknown): string {
  const { code, message } = Object(error) as NodeJS.ErrnoException;
  return SYSTEM_ERRORS[code ?? ''] ?? message ?? String(error);
}
